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
import io.robroc.inference.Statistic;
import io.robroc.inference.Study;
import io.robroc.roc.ByGroup;
import io.robroc.roc.MarkerScale;
import io.robroc.roc.RocCurve;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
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
 */
public record CohortOverview(
    List<String> key,
    List<Estimator> estimators,
    List<MarkerScale> scales,
    List<Choice> choices,
    ByGroup<Long> rows,
    @Nullable ByGroup<Long> rejected,
    List<Estimate> adjusted,
    List<Double> adjustedAucs,
    double fpf,
    List<Point> points,
    int gridSize,
    String intervals,
    List<Double> pValues,
    String calibrated,
    List<Double> flagged,
    List<String> posteriors)
    implements Serializable {
  private static final int MAX_POINTS = 12;

  /**
   * One grid point. The last two are by the leading estimator.
   *
   * @param aucs see {@link #ownAucs}
   */
  public record Point(
      List<String> covariates,
      boolean extrapolated,
      List<Estimate> areas,
      List<Double> thresholds,
      List<Double> aucs,
      List<Decision.Accuracy> accuracy,
      double best)
      implements Serializable {}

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
        result.describePosteriors());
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
    RocCurve curve = model.curves(Estimator.leading(model.estimators()), point).get(0);
    return new Point(
        IntStream.range(0, point.width())
            .mapToObj(j -> model.covariates().get(j).describe(point.columns()[j][0]))
            .toList(),
        model.isExtrapolated(point, 0),
        result.headline(Statistic.AUC, index),
        model.estimators().stream()
            .map(estimator -> model.curves(estimator, point).get(0).thresholdForFpf(fpf))
            .map(model.analysis().scale()::toMarkerOrBeyond)
            .toList(),
        ownAucs(result, Statistic.AUC, index),
        decision.accuracy(curve, scale),
        decision.hasCosts() ? scale.toMarkerOrBeyond(decision.best(curve)) : Double.NaN);
  }

  /** For each estimator, that of the marker and that of the second; none without one. */
  private static List<Double> ownAucs(Study.Result result, Statistic area, int index) {
    return result.model().estimators().stream()
        .filter(each -> result.isComparison())
        .flatMap(each -> Stream.of(0, 1).map(marker -> result.value(marker, each, area, index)))
        .toList();
  }
}
