package io.robroc.job.fit;

import io.robroc.analysis.Analysis;
import io.robroc.analysis.CohortModel;
import io.robroc.analysis.Decision;
import io.robroc.analysis.Grid;
import io.robroc.calibration.Calibration;
import io.robroc.choice.Choice;
import io.robroc.data.Block;
import io.robroc.estimator.Estimator;
import io.robroc.inference.Draws;
import io.robroc.inference.Estimate;
import io.robroc.inference.Figure;
import io.robroc.inference.Statistic;
import io.robroc.inference.Study;
import io.robroc.markers.Combined;
import io.robroc.roc.ByGroup;
import io.robroc.roc.MarkerScale;
import io.robroc.roc.RocCurve;
import io.robroc.settings.Decimals;
import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A few numbers of one fitted cohort, for the console. Lists follow the order of the estimators.
 *
 * @param scales of the marker, and then of any second one
 * @param flagged the real rate of the threshold for {@link Calibration#USUAL}
 * @param rejected null if no estimator rejects rows
 * @param adjusted see {@link Study.Result#headline}
 * @param fpf the false positive fraction of the points' thresholds
 * @param gridSize the number of grid points, of which {@code points} are some
 * @param intervals the name of their method; empty without a bootstrap
 * @param pValues of the overall test of the covariates; none without a test, and NaN for an
 *     estimator that was not resampled
 * @param posteriors see {@link Study.Result#describePosteriors}
 * @param panel null unless the marker is a score of several
 */
public record CohortOverview(
    List<String> key,
    List<Estimator> estimators,
    List<MarkerScale> scales,
    List<Choice> choices,
    ByGroup<Long> rows,
    @Nullable ByGroup<Long> rejected,
    String rejectedInWords,
    List<Estimate> adjusted,
    List<Double> adjustedAucs,
    double fpf,
    List<Point> points,
    int gridSize,
    String intervals,
    List<Double> pValues,
    String calibrated,
    List<Double> flagged,
    List<String> posteriors,
    Combined.@Nullable Summary panel)
    implements Overview {
  public static final List<Statistic> FIXED =
      List.of(Statistic.SENSITIVITY, Statistic.SPECIFICITY, Statistic.PPV, Statistic.NPV);
  private static final int MAX_POINTS = 12;

  /**
   * One grid point. The last three are by the leading estimator.
   *
   * @param aucs see {@link #ownAucs}
   * @param others by their titles; in a comparison, they are differences
   */
  public record Point(
      List<String> covariates,
      boolean extrapolated,
      List<Estimate> areas,
      List<Estimate> thresholds,
      List<Double> aucs,
      List<Fixed> accuracy,
      double best,
      Map<String, Estimate> others)
      implements Serializable {}

  /** A fixed threshold, with the estimates of the {@link #FIXED} figures. */
  public record Fixed(Decision.Accuracy at, List<Estimate> figures) implements Serializable {}

  static CohortOverview of(List<String> key, Study.Result result) {
    CohortModel model = result.model();

    double fpf = Analysis.nearestUsual(model.analysis().fpfs());
    Grid grid = result.cohort().grid();
    Block points = grid.points();
    return new CohortOverview(
        key,
        model.estimators(),
        result.fitted().models().stream().map(each -> each.analysis().scale()).toList(),
        result.fitted().choices(),
        ByGroup.of(model::rows),
        model.rejecting().isEmpty() ? null : ByGroup.of(model::rejected),
        result.fitted().describeRejected(),
        result.headline(Statistic.ADJUSTED_AUC, 0),
        ownAucs(result, Statistic.ADJUSTED_AUC, 0),
        fpf,
        Arrays.stream(grid.thinnedIndices(MAX_POINTS))
            .mapToObj(i -> point(result, points.select(new int[] {i}), i, fpf))
            .toList(),
        grid.size(),
        result.method(),
        pValues(result),
        result.calibration().rows(),
        model.estimators().stream().map(result.calibration()::usual).toList(),
        result.describePosteriors(),
        result.panel().orElse(null));
  }

  private static List<Double> pValues(Study.Result result) {
    List<Optional<Draws.Test>> overall =
        result.model().estimators().stream()
            .map(each -> result.draws(each).flatMap(own -> own.tests().stream().findFirst()))
            .toList();
    return overall.stream().allMatch(Optional::isEmpty)
        ? List.of()
        : overall.stream().map(test -> test.map(Draws.Test::pValue).orElse(Double.NaN)).toList();
  }

  private static Point point(Study.Result result, Block point, int index, double fpf) {
    CohortModel model = result.model();
    Decision decision = result.cohort().decision();
    MarkerScale scale = model.analysis().scale();
    Estimator leading = Estimator.leading(model.estimators());
    RocCurve curve = model.curves(leading, point).get(0);
    double[] fpfs = model.analysis().fpfs();
    int cell = index * fpfs.length + Arrays.binarySearch(fpfs, fpf);
    List<Decision.Accuracy> fixed = decision.accuracy(curve, scale);
    IntFunction<List<Estimate>> figures =
        k ->
            FIXED.stream()
                .map(each -> result.estimate(leading, Figure.of(each), index * fixed.size() + k))
                .toList();
    return new Point(
        IntStream.range(0, point.width())
            .mapToObj(j -> model.covariates().get(j).describe(point.columns()[j][0]))
            .toList(),
        model.isExtrapolated(point, 0),
        result.headline(Statistic.AUC, index),
        model.estimators().stream()
            .map(estimator -> result.estimate(estimator, Figure.of(Statistic.THRESHOLD), cell))
            .toList(),
        ownAucs(result, Statistic.AUC, index),
        IntStream.range(0, fixed.size())
            .mapToObj(k -> new Fixed(fixed.get(k), figures.apply(k)))
            .toList(),
        decision.hasCosts() ? scale.toMarkerOrBeyond(decision.best(curve)) : Double.NaN,
        others(result, index, fpf));
  }

  private static Map<String, Estimate> others(Study.Result result, int point, double fpf) {
    Analysis analysis = result.model().analysis();
    BiFunction<Statistic, Integer, Estimate> of =
        (statistic, index) ->
            result.estimate(
                Estimator.leading(analysis.estimators()),
                result.isComparison() ? Figure.difference(statistic) : Figure.of(statistic),
                index);
    Map<String, Estimate> all = new LinkedHashMap<>();
    if (result.isComparison()) {
      all.put(
          "sensitivity at FPF " + Decimals.exact(fpf),
          of.apply(
              Statistic.TPF,
              point * analysis.fpfs().length + Arrays.binarySearch(analysis.fpfs(), fpf)));
    }
    if (analysis.tpfs().length > 0) {
      all.put(
          "FPF at sensitivity " + Decimals.exact(analysis.tpfs()[0]),
          of.apply(Statistic.TARGET_FPF, point * analysis.tpfs().length));
    }
    if (analysis.partialArea() != null) {
      all.put("partial AUC", of.apply(Statistic.PARTIAL_AUC, point));
    }
    return all;
  }

  /** For each estimator, that of the marker and that of the second; none without one. */
  private static List<Double> ownAucs(Study.Result result, Statistic area, int index) {
    return result.model().estimators().stream()
        .filter(each -> result.isComparison())
        .flatMap(each -> Stream.of(0, 1).map(marker -> result.value(marker, each, area, index)))
        .toList();
  }
}
