package io.robroc.job.fit;

import io.robroc.analysis.Analysis;
import io.robroc.analysis.CohortModel;
import io.robroc.analysis.CohortResult;
import io.robroc.data.Block;
import io.robroc.estimator.Estimator;
import io.robroc.inference.Comparison;
import io.robroc.inference.Inference;
import io.robroc.inference.Quantity;
import io.robroc.inference.Study;
import io.robroc.roc.Group;
import io.robroc.roc.RocCurve;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A few numbers of one fitted cohort, for the console. Lists follow the order of the estimators.
 *
 * @param transforms of the marker, and then of any second one
 * @param rejected healthy and then diseased; empty if no estimator rejects rows
 * @param fpf the false positive fraction of the points' thresholds
 * @param gridSize the number of grid points, of which {@code points} are some
 * @param intervals the name of their method; empty without a bootstrap
 * @param pValues of the overall test of the covariates, where there is one
 */
public record CohortOverview(
    List<String> key,
    List<String> transforms,
    long healthy,
    long diseased,
    List<Long> rejected,
    Areas adjusted,
    double fpf,
    List<Point> points,
    int gridSize,
    String intervals,
    List<Double> pValues)
    implements Serializable {
  private static final int MAX_POINTS = 12;
  private static final double USUAL_FPF = 0.1;

  /**
   * AUCs, with their intervals and comparisons as far as there are any. NaN stands for no value.
   */
  public record Areas(
      List<Double> aucs, List<Inference.Bounds> bounds, List<Comparison> comparisons)
      implements Serializable {}

  /** One grid point. */
  public record Point(
      List<String> covariates, boolean extrapolated, Areas areas, List<Double> thresholds)
      implements Serializable {}

  static CohortOverview of(List<String> key, Study.Result result) {
    CohortResult cohort = result.cohort();
    CohortModel model = cohort.model();
    Inference inference = result.inference();
    double fpf = usualFpf(model.analysis());
    Block points = cohort.grid().points();
    List<Double> adjusted =
        model.estimators().stream()
            .map(cohort.adjusted()::get)
            .map(curve -> curve == null ? Double.NaN : curve.auc())
            .toList();
    return new CohortOverview(
        key,
        Stream.concat(Stream.of(cohort), Stream.ofNullable(result.against()))
            .map(each -> each.model().analysis().scale().transform().label())
            .toList(),
        model.healthy().summary().count(),
        model.diseased().summary().count(),
        model.rejecting().isEmpty()
            ? List.of()
            : Stream.of(Group.values()).map(model::rejected).toList(),
        areas(result, adjusted, Quantity.ADJUSTED_AUC, 0, points.size()),
        fpf,
        Arrays.stream(cohort.grid().thinnedIndices(MAX_POINTS))
            .mapToObj(i -> point(result, points, i, fpf))
            .toList(),
        points.size(),
        inference == null ? "" : inference.method(),
        inference == null
            ? List.of()
            : model.estimators().stream()
                .flatMap(estimator -> inference.tests(estimator).stream().limit(1))
                .map(Inference.Test::pValue)
                .toList());
  }

  private static double usualFpf(Analysis analysis) {
    return Arrays.stream(analysis.fpfs())
        .boxed()
        .min(Comparator.comparingDouble(each -> Math.abs(each - USUAL_FPF)))
        .orElse(USUAL_FPF);
  }

  private static Point point(Study.Result result, Block points, int row, double fpf) {
    CohortModel model = result.cohort().model();
    List<RocCurve> curves =
        model.estimators().stream()
            .map(estimator -> model.curves(estimator, points.select(new int[] {row})).get(0))
            .toList();
    return new Point(
        IntStream.range(0, points.width())
            .mapToObj(j -> model.covariates().get(j).describe(points.columns()[j][row]))
            .toList(),
        model.isExtrapolated(points, row),
        areas(
            result,
            model.estimators().stream()
                .map(estimator -> result.cohort().auc(estimator, row))
                .toList(),
            Quantity.AUC,
            row,
            row),
        curves.stream()
            .map(curve -> model.analysis().scale().toMarkerOrBeyond(curve.thresholdForFpf(fpf)))
            .toList());
  }

  private static Areas areas(
      Study.Result result, List<Double> aucs, Quantity quantity, int index, int compared) {
    Inference inference = result.inference();
    List<Estimator> estimators = result.cohort().model().estimators();
    return new Areas(
        aucs,
        inference == null
            ? List.of()
            : estimators.stream()
                .map(estimator -> inference.interval(estimator, quantity, index))
                .toList(),
        inference == null || result.against() == null
            ? List.of()
            : estimators.stream()
                .map(estimator -> Comparison.of(inference, estimator).get(compared))
                .toList());
  }
}
