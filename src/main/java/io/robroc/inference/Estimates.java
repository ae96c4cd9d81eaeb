package io.robroc.inference;

import static java.util.Objects.requireNonNull;

import io.robroc.analysis.Analysis;
import io.robroc.analysis.CohortModel;
import io.robroc.analysis.Decision;
import io.robroc.data.Block;
import io.robroc.data.Vectors;
import io.robroc.estimator.Estimator;
import io.robroc.roc.AdjustedCurve;
import io.robroc.roc.OperatingPoint;
import io.robroc.roc.PartialArea;
import io.robroc.roc.RocCurve;
import java.io.Serializable;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * Computes everything that gets an interval. An estimate is NaN where a sample has none, as when it
 * lacks a factor level.
 *
 * @param complete all quantities, or just the AUC, the thresholds and the tests
 */
record Estimates(
    OriginalTerms original,
    Block points,
    boolean complete,
    Decision decision,
    Map<Estimator, Contrasts> contrasts)
    implements Serializable {
  /**
   * The quantities for one estimator.
   *
   * @param settled the model on the original's transform, where coefficients mean what they do
   *     there
   */
  Map<Quantity, double[]> of(
      MarkerModels fits,
      CohortModel settled,
      Estimator estimator,
      Map<Estimator, AdjustedCurve> adjusted,
      Map<Estimator, AdjustedCurve> adjustedAgainst) {
    CohortModel model = fits.model();
    Analysis analysis = model.analysis();
    List<Optional<RocCurve>> curves = model.curvesWhereDefined(estimator, points);
    double[] fpfs = analysis.fpfs();
    Optional<AdjustedCurve> area = Optional.ofNullable(adjusted.get(estimator));
    Map<Quantity, double[]> values = ofCurves(curves, analysis, decision, complete);
    if (complete) {
      values.put(Quantity.ADJUSTED_TPF, area.map(AdjustedCurve::tpfs).orElse(unknown(fpfs.length)));
      values.put(
          Quantity.ADJUSTED_AUC, new double[] {area.map(AdjustedCurve::auc).orElse(Double.NaN)});
      values.put(Quantity.COEFFICIENT, original.coefficientsIn(settled, estimator));
      values.put(Quantity.SCALE, original.scalesIn(settled, estimator));
    }
    values.put(Quantity.CONTRASTS, requireNonNull(contrasts.get(estimator)).values(settled));
    CohortModel against = fits.against();
    if (against != null) {
      double[] aucs = requireNonNull(values.get(Quantity.AUC));
      double[] others =
          over(
              against.curvesWhereDefined(estimator, points),
              1,
              curve -> new double[] {curve.auc()});
      double[] differences = Arrays.copyOf(Vectors.moved(aucs, -1, others), aucs.length + 1);
      differences[aucs.length] =
          area.map(AdjustedCurve::auc).orElse(Double.NaN)
              - Optional.ofNullable(adjustedAgainst.get(estimator))
                  .map(AdjustedCurve::auc)
                  .orElse(Double.NaN);
      values.put(Quantity.DIFFERENCE, differences);
    }
    return values;
  }

  /** Those that follow from a curve alone, for one curve after another. */
  static Map<Quantity, double[]> ofCurves(
      List<Optional<RocCurve>> curves, Analysis analysis, Decision decision, boolean complete) {
    double[] fpfs = analysis.fpfs();
    Map<Quantity, double[]> values = new EnumMap<>(Quantity.class);
    values.put(Quantity.AUC, over(curves, 1, curve -> new double[] {curve.auc()}));
    values.put(
        Quantity.THRESHOLD,
        inMarkerUnits(over(curves, fpfs.length, curve -> curve.thresholds(fpfs)), analysis));
    if (complete) {
      addSummaries(values, curves, analysis);
      addDecisions(values, curves, analysis, decision);
      values.put(Quantity.TPF, over(curves, fpfs.length, curve -> curve.tpfs(fpfs)));
    }
    return values;
  }

  private static void addSummaries(
      Map<Quantity, double[]> values, List<Optional<RocCurve>> curves, Analysis analysis) {
    PartialArea part = analysis.partialArea();
    values.put(
        Quantity.PARTIAL_AUC,
        over(
            curves, 1, curve -> new double[] {part == null ? Double.NaN : curve.partialAuc(part)}));
    List<Optional<OperatingPoint>> best =
        curves.stream().map(each -> each.map(RocCurve::atYouden)).toList();
    values.put(Quantity.YOUDEN, over(best, 1, point -> new double[] {point.youden()}));
    values.put(
        Quantity.YOUDEN_THRESHOLD,
        inMarkerUnits(over(best, 1, point -> new double[] {point.threshold()}), analysis));
    double[] tpfs = analysis.tpfs();
    values.put(
        Quantity.TARGET_FPF,
        over(
            curves,
            tpfs.length,
            curve -> Arrays.stream(tpfs).map(tpf -> curve.atTpf(tpf).fpf()).toArray()));
    values.put(
        Quantity.TARGET_THRESHOLD,
        inMarkerUnits(
            over(
                curves,
                tpfs.length,
                curve -> Arrays.stream(tpfs).map(curve::thresholdForTpf).toArray()),
            analysis));
  }

  private static void addDecisions(
      Map<Quantity, double[]> values,
      List<Optional<RocCurve>> curves,
      Analysis analysis,
      Decision decision) {
    if (decision.thresholds().length > 0) {
      List<Optional<List<Decision.Accuracy>>> all =
          curves.stream()
              .map(each -> each.map(curve -> decision.accuracy(curve, analysis.scale())))
              .toList();
      Quantity.atThresholds()
          .forEach(
              (quantity, value) ->
                  values.put(
                      quantity,
                      over(
                          all,
                          decision.thresholds().length,
                          point -> point.stream().mapToDouble(value).toArray())));
    }
    if (decision.hasCosts()) {
      values.put(
          Quantity.BEST_THRESHOLD,
          inMarkerUnits(over(curves, 1, curve -> new double[] {decision.best(curve)}), analysis));
    }
  }

  private static <T> double[] over(
      List<Optional<T>> points, int each, Function<T, double[]> value) {
    double[] values = unknown(points.size() * each);
    for (int i = 0; i < points.size(); i++) {
      if (points.get(i).isPresent()) {
        System.arraycopy(value.apply(points.get(i).get()), 0, values, i * each, each);
      }
    }
    return values;
  }

  private static double[] inMarkerUnits(double[] thresholds, Analysis analysis) {
    Arrays.setAll(thresholds, k -> analysis.scale().toMarkerOrBeyond(thresholds[k]));
    return thresholds;
  }

  private static double[] unknown(int count) {
    return Vectors.filled(count, Double.NaN);
  }
}
