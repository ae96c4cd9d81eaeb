package io.robroc.inference;

import io.robroc.analysis.CohortModel;
import io.robroc.data.Block;
import io.robroc.data.ExactRegion;
import io.robroc.data.Rows;
import io.robroc.data.Vectors;
import io.robroc.distribution.NormalLaw;
import io.robroc.distribution.WeightedEcdf;
import io.robroc.estimator.Estimator;
import io.robroc.formula.Design;
import io.robroc.regression.Spread;
import io.robroc.roc.ByGroup;
import io.robroc.roc.MarkerScale;
import io.robroc.roc.RocCurve;
import io.robroc.sampling.Bounds;
import io.robroc.sampling.Counting;
import io.robroc.sampling.Freedom;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The intervals of reference limits that need no draws. They lie between two order statistics of
 * the residuals, and away from the middle of the covariates the errors of the fitted mean and scale
 * are added.
 */
final class OrderLimits {
  private static final String METHOD = "order statistics";

  /**
   * For normal errors, n times the variances of an MM mean, in scales, and of the log of a robust
   * scale.
   */
  private static final double OF_MEAN = 1.1;

  private static final double OF_SCALE = 0.95;

  /** That of a probit slope, which is largest for a marker of two values. */
  private static final double OF_SLOPE = Math.PI / 2;

  private final Rows healthy;
  private final Counting rows;
  private final Freedom freedom;
  private final double[] forMean;
  private final double[] forScale;

  OrderLimits(CohortModel model, Block points, Rows healthy, Counting rows, Freedom freedom) {
    this.healthy = healthy;
    this.rows = rows;
    this.freedom = freedom;
    Design design = model.healthy().design();
    int width = design.meanColumns();
    List<double[]> distances =
        healthy.together(
            List.of(true, false),
            ofMean -> {
              Rows.Mapping columns =
                  block -> {
                    Block all = design.apply(block);
                    Stream<double[]> own =
                        Arrays.stream(
                            all.columns(), ofMean ? 0 : width, ofMean ? width : all.width());
                    return all.withColumns(
                        Stream.concat(Stream.of(Vectors.ones(all.size())), own)
                            .toArray(double[][]::new));
                  };
              return Spread.distances(healthy.map(columns), columns.apply(points));
            });
    forMean = distances.get(0);
    forScale = distances.get(1);
  }

  Draws of(Estimates estimates) {
    WeightedEcdf markers =
        estimates.estimator().is(Estimator.Trait.RANKS_ONLY)
            ? WeightedEcdf.of(healthy.tally(Block::response, ExactRegion.NONE), marker -> 1)
            : null;
    List<Draws.Summary> limits =
        IntStream.range(0, estimates.of(Statistic.THRESHOLD).length)
            .mapToObj(
                cell ->
                    new Draws.Summary(
                        freedom.isNone()
                            ? Bounds.UNKNOWN
                            : markers == null
                                ? bounds(estimates, cell)
                                : byRanks(estimates, cell, markers),
                        new double[0]))
            .toList();
    return new Draws(
        METHOD,
        rows.level(),
        freedom.degrees(),
        0,
        List.of(),
        Map.of(Figure.of(Statistic.THRESHOLD), limits),
        List.of(),
        List.of(),
        List.of());
  }

  /**
   * A model of ranks has no residuals. Its limit is placed by the markers that lie beyond it, which
   * at an end of the covariates are far fewer than its share of all rows.
   */
  private Bounds byRanks(Estimates estimates, int cell, WeightedEcdf markers) {
    NormalLaw normal = NormalLaw.INSTANCE;
    int point = cell / estimates.fpfs().length;
    double fpf = estimates.fpfs()[cell % estimates.fpfs().length];
    double limit = estimates.of(Statistic.THRESHOLD)[cell];
    double beyond =
        Math.min(markers.shareAbove(Math.nextDown(limit)), 1 - markers.shareAbove(limit));
    Counting near = rows.alone().part(Math.min(1, beyond / Math.min(fpf, 1 - fpf)));
    double score = normal.quantile(fpf);
    double reach =
        normal.quantile(1 - rows.tail()) * Math.sqrt(OF_SLOPE * forMean[point] / rows.rows());
    RocCurve curve = estimates.curve(point);
    return near.ranks(fpf)
        .map(normal::quantile)
        .plus(score, new Bounds(score - reach, score + reach))
        .map(end -> curve.thresholdForFpf(normal.shareAbove(-end)))
        .outer(counted(estimates, cell, curve.thresholdForFpf(fpf)))
        .map(estimates.analysis().scale()::toMarkerOrBeyond);
  }

  private Bounds counted(Estimates estimates, int cell, double limit) {
    return new Counted(
            estimates.counting(ByGroup.alone(rows.alone())),
            estimates,
            share -> Double.NaN,
            limit,
            cell)
        .threshold();
  }

  private Bounds bounds(Estimates estimates, int cell) {
    int point = cell / estimates.fpfs().length;
    RocCurve curve = estimates.curve(point);
    double limit = curve.thresholdForFpf(estimates.fpfs()[cell % estimates.fpfs().length]);
    double scale = (curve.thresholdForFpf(0.25) - curve.thresholdForFpf(0.75)) / 1.349;
    double variance =
        OF_MEAN * forMean[point] * scale * scale
            + OF_SCALE * forScale[point] * Math.pow(limit - curve.thresholdForFpf(0.5), 2);
    double reach = NormalLaw.INSTANCE.quantile(1 - rows.tail()) * Math.sqrt(variance / rows.rows());
    MarkerScale units = estimates.analysis().scale();
    return counted(estimates, cell, limit)
        .plus(limit, new Bounds(limit - reach, limit + reach))
        .map(units::toMarkerOrBeyond);
  }
}
