package io.robroc.spark;

import io.robroc.analysis.CohortModel;
import io.robroc.analysis.CohortResult;
import io.robroc.roc.Estimator;
import io.robroc.roc.Group;
import io.robroc.roc.MarkerScale;
import io.robroc.roc.RocCurve;
import io.robroc.rows.Block;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A few numbers of one fitted cohort, for the console. Lists follow the order of the estimators.
 *
 * @param rejected by the robust fit, healthy and then diseased; empty without that estimator
 * @param fpf the false positive fraction of the points' thresholds
 * @param gridSize the number of grid points, of which {@code points} are some
 */
public record Overview(
    List<String> key,
    long healthy,
    long diseased,
    List<Long> rejected,
    List<Double> adjustedAucs,
    double fpf,
    List<Point> points,
    int gridSize)
    implements Serializable {
  private static final int MAX_POINTS = 12;
  private static final double USUAL_FPF = 0.1;

  /** One grid point. Here and in the adjusted AUCs, NaN stands where the table has no value. */
  public record Point(
      List<String> covariates, boolean extrapolated, List<Double> aucs, List<Double> thresholds)
      implements Serializable {}

  static Overview of(List<String> key, CohortResult result) {
    CohortModel model = result.model();
    double fpf =
        Arrays.stream(model.analysis().fpfs())
            .boxed()
            .min(Comparator.comparingDouble(each -> Math.abs(each - USUAL_FPF)))
            .orElse(USUAL_FPF);
    Block points = result.grid().thinned(MAX_POINTS).points();
    List<List<RocCurve>> curves =
        model.estimators().stream().map(estimator -> model.curves(estimator, points)).toList();
    return new Overview(
        key,
        model.healthy().profile().count(),
        model.diseased().profile().count(),
        Stream.of(Group.values())
            .flatMap(group -> Stream.ofNullable(model.group(group).fits().get(Estimator.ROBUST)))
            .map(fit -> fit.residuals().rejected())
            .toList(),
        model.estimators().stream()
            .map(result.adjusted()::get)
            .map(curve -> curve == null ? Double.NaN : curve.auc())
            .toList(),
        fpf,
        IntStream.range(0, points.size())
            .mapToObj(
                i -> point(model, points, i, curves.stream().map(all -> all.get(i)).toList(), fpf))
            .toList(),
        result.grid().size());
  }

  private static Point point(
      CohortModel model, Block points, int row, List<RocCurve> curves, double fpf) {
    MarkerScale scale = model.analysis().scale();
    return new Point(
        IntStream.range(0, points.width())
            .mapToObj(j -> model.covariates().get(j).describe(points.columns()[j][row]))
            .toList(),
        model.isExtrapolated(points, row),
        curves.stream().map(RocCurve::auc).toList(),
        curves.stream()
            .map(curve -> curve.thresholdForFpf(fpf))
            .map(at -> Double.isFinite(at) ? scale.toMarker(at).orElse(Double.NaN) : Double.NaN)
            .toList());
  }
}
