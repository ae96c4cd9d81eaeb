package io.robroc.job.fit;

import io.robroc.analysis.Centiles;
import io.robroc.analysis.CohortModel;
import io.robroc.analysis.Grid;
import io.robroc.analysis.MeasuredRange;
import io.robroc.choice.Choice;
import io.robroc.data.Block;
import io.robroc.estimator.Estimator;
import io.robroc.inference.Estimate;
import io.robroc.inference.Figure;
import io.robroc.inference.Statistic;
import io.robroc.inference.Study;
import io.robroc.roc.Group;
import io.robroc.roc.MarkerScale;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A cohort's reference limits, by its leading estimator.
 *
 * @param outside the share of its rows that lie outside them
 * @param calibrated which rows those are, in words
 * @param gridSize the number of grid points, of which {@code points} are some
 */
public record LimitsOverview(
    List<String> key,
    Estimator estimator,
    MarkerScale scale,
    MeasuredRange measured,
    List<Choice> choices,
    long rows,
    long rejected,
    double outside,
    String calibrated,
    List<Point> points,
    int gridSize,
    String intervals)
    implements Overview {
  private static final int MAX_POINTS = 12;

  /** One grid point, with the limit of each centile. */
  public record Point(List<String> covariates, boolean extrapolated, List<Estimate> limits)
      implements Serializable {}

  static LimitsOverview of(List<String> key, Study.Result result) {
    CohortModel model = result.model();
    Estimator leading = Estimator.leading(model.estimators());
    Centiles centiles = model.analysis().centiles();
    Grid grid = result.cohort().grid();
    Block points = grid.points();
    IntFunction<Point> point =
        i ->
            new Point(
                IntStream.range(0, points.width())
                    .mapToObj(j -> model.covariates().get(j).describe(points.columns()[j][i]))
                    .toList(),
                model.isExtrapolated(points, i),
                IntStream.range(0, centiles.percents().length)
                    .mapToObj(
                        k ->
                            result.estimate(
                                leading, Figure.of(Statistic.THRESHOLD), centiles.cell(i, k)))
                    .toList());
    return new LimitsOverview(
        key,
        leading,
        model.analysis().scale(),
        model.measured(),
        result.fitted().choices(),
        model.rows(Group.HEALTHY),
        model.rejected(Group.HEALTHY),
        result.calibration().usual(leading),
        result.calibration().rows(),
        Arrays.stream(grid.thinnedIndices(MAX_POINTS)).mapToObj(point).toList(),
        grid.size(),
        result.draws(leading).orElseThrow().method());
  }
}
