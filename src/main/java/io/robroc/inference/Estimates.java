package io.robroc.inference;

import static java.util.Objects.requireNonNull;

import io.robroc.analysis.Analysis;
import io.robroc.analysis.CohortModel;
import io.robroc.analysis.Decision;
import io.robroc.data.Rows;
import io.robroc.data.Vectors;
import io.robroc.estimator.Estimator;
import io.robroc.estimator.Residuals;
import io.robroc.roc.AdjustedCurve;
import io.robroc.roc.ByGroup;
import io.robroc.roc.OperatingPoint;
import io.robroc.roc.RocCurve;
import io.robroc.sampling.Counting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The statistics of one estimator's fit of one marker, each computed when it is first asked for. A
 * value is NaN where a sample has none, as when it lacks a factor level.
 */
public final class Estimates {
  private final Questions questions;
  private final CohortModel model;
  private final Estimator estimator;
  private final List<Optional<RocCurve>> curves;
  private final @Nullable AdjustedCurve adjusted;
  private final Map<Statistic, double[]> known = new EnumMap<>(Statistic.class);
  private final List<Optional<OperatingPoint>> youden = new ArrayList<>();
  private long undefinedThresholds;

  /** The curves are those of the points, or a posterior's draws at one. */
  Estimates(
      Questions questions,
      CohortModel model,
      Estimator estimator,
      @Nullable AdjustedCurve adjusted,
      List<Optional<RocCurve>> curves) {
    this.questions = questions;
    this.model = model;
    this.estimator = estimator;
    this.adjusted = adjusted;
    this.curves = curves;
  }

  /**
   * Those of each estimator, at the points of the questions, with any adjusted curves.
   *
   * @throws InputException if a point has no curve
   */
  public static Map<Estimator, Estimates> of(
      Questions questions, CohortModel model, Map<Estimator, AdjustedCurve> adjusted) {
    Map<Estimator, Estimates> all = new HashMap<>();
    for (Estimator each : model.estimators()) {
      List<Optional<RocCurve>> curves =
          model.curves(each, questions.points()).stream().map(Optional::of).toList();
      all.put(each, new Estimates(questions, model, each, adjusted.get(each), curves));
    }
    return all;
  }

  /** Not to be changed. */
  public double[] of(Statistic statistic) {
    return known.computeIfAbsent(statistic, this::compute);
  }

  /** At each point; all must have one. */
  public Stream<RocCurve> curves() {
    return curves.stream().map(Optional::orElseThrow);
  }

  RocCurve curve(int point) {
    return curves.get(point).orElseThrow();
  }

  /** Each curve's point of Youden's index. */
  public List<Optional<OperatingPoint>> youden() {
    if (youden.isEmpty()) {
      curves.forEach(curve -> youden.add(curve.map(RocCurve::atYouden)));
    }
    return youden;
  }

  /** How many so far lay beyond every marker that the transform accepts. */
  public long undefinedThresholds() {
    return undefinedThresholds;
  }

  private double[] compute(Statistic statistic) {
    double[] values = statistic.compute(this);
    for (int k = 0; k < values.length && statistic.range() == Statistic.Range.MARKER; k++) {
      double marker = analysis().scale().toMarkerOrBeyond(values[k]);
      undefinedThresholds += Double.isFinite(values[k]) && !Double.isFinite(marker) ? 1 : 0;
      values[k] = marker;
    }
    return values;
  }

  Analysis analysis() {
    return model.analysis();
  }

  Questions questions() {
    return questions;
  }

  /** Each group's rows, with what this fit's cut-off may have trimmed. */
  ByGroup<Counting> counting(ByGroup<Counting> rows) {
    return ByGroup.of(
        group ->
            model
                .fit(estimator)
                .residuals(group)
                .map(Residuals::distribution)
                .map(rows.get(group)::of)
                .orElse(rows.get(group))
                .part(model.fit(estimator).localShare(group)));
  }

  Estimator estimator() {
    return estimator;
  }

  double[] fpfs() {
    return questions.fpfs();
  }

  Decision decision() {
    return questions.decision();
  }

  double[] each(ToDoubleFunction<RocCurve> value) {
    return over(curves, 1, curve -> new double[] {value.applyAsDouble(curve)});
  }

  double[] each(double[] fractions, BiFunction<RocCurve, double[], double[]> values) {
    return over(curves, fractions.length, curve -> values.apply(curve, fractions));
  }

  double[] atYouden(ToDoubleFunction<OperatingPoint> value) {
    return over(youden(), 1, point -> new double[] {value.applyAsDouble(point)});
  }

  double[] atTpfs(ToDoubleFunction<OperatingPoint> value) {
    return each(
        analysis().tpfs(),
        (curve, tpfs) -> Arrays.stream(tpfs).mapToObj(curve::atTpf).mapToDouble(value).toArray());
  }

  double[] atThresholds(ToDoubleFunction<Decision.Accuracy> value) {
    return over(
        curves,
        decision().thresholds().length,
        curve ->
            decision().accuracy(curve, analysis().scale()).stream().mapToDouble(value).toArray());
  }

  double[] adjusted(int count, Function<AdjustedCurve, double[]> values) {
    return over(List.of(Optional.ofNullable(adjusted)), count, values);
  }

  /** The adjusted curve at other ascending fractions, which takes a pass over the diseased. */
  double[] adjustedAt(Rows diseased, double[] fpfs) {
    return requireNonNull(model.only(List.of(estimator)).adjusted(diseased, fpfs).get(estimator))
        .tpfs();
  }

  double[] coefficients() {
    return questions.original().coefficientsIn(model, estimator);
  }

  double[] scales() {
    return questions.original().scalesIn(model, estimator);
  }

  double[] contrasts() {
    return requireNonNull(questions.contrasts().get(estimator)).values(model);
  }

  private static <T> double[] over(
      List<Optional<T>> points, int each, Function<T, double[]> value) {
    double[] values = Vectors.filled(points.size() * each, Double.NaN);
    for (int i = 0; i < points.size() && each > 0; i++) {
      if (points.get(i).isPresent()) {
        System.arraycopy(value.apply(points.get(i).get()), 0, values, i * each, each);
      }
    }
    return values;
  }
}
