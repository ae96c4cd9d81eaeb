package io.robroc.estimator.kernel;

import io.robroc.data.Accumulator;
import io.robroc.data.Block;
import io.robroc.data.Role;
import io.robroc.data.Rows;
import io.robroc.data.Vectors;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/**
 * The rows of a large group as few points: the mean covariate and value of each cell. Using means
 * leaves errors of second order in the cells' widths.
 */
final class CellMeans implements Accumulator<CellMeans> {
  /** Within two scales of the mean; beyond, cells grow with their distance. */
  private static final int PER_SCALE = 8;

  /** Beyond this many scales one cell holds all, since a robust fit gives them no weight. */
  private static final double FARTHEST = 1e3;

  /**
   * Bins of the covariate. They widen beyond four spreads from its middle, so that a long tail
   * needs few.
   */
  record Bins(double middle, double spread, double width) implements Serializable {
    long of(double x) {
      return Math.round(stretch((x - middle) / (4 * spread)) * 4 * spread / width);
    }
  }

  private final transient Bins bins;
  private final transient Rows.Values values;
  private final transient Rows.Values depths;

  /**
   * By bin and depth: the sums of the weights, and of those times the covariates, the values and
   * themselves.
   */
  private final Map<Long, double[]> sums = new HashMap<>();

  /** The depths part a bin into cells; each is its row's distance from the mean, in scales. */
  CellMeans(Bins bins, Rows.Values values, Rows.Values depths) {
    this.bins = bins;
    this.values = values;
    this.depths = depths;
  }

  /** The identity up to 1, and then a logarithm. */
  private static double stretch(double value) {
    return Math.abs(value) <= 1 ? value : Math.copySign(1 + Math.log(Math.abs(value)), value);
  }

  @Override
  public void add(Block block) {
    double[] xs = block.columns()[0];
    double[] own = values.apply(block);
    double[] deep = depths.apply(block);
    double[] weights = block.weights();
    for (int i = 0; i < xs.length; i++) {
      long depth =
          Math.round(PER_SCALE * 2 * stretch(Math.max(-FARTHEST, Math.min(FARTHEST, deep[i])) / 2));
      double[] sum =
          sums.computeIfAbsent((bins.of(xs[i]) << 8) + depth + 128, key -> new double[4]);
      sum[0] += weights[i];
      sum[1] += weights[i] * (xs[i] - bins.middle);
      sum[2] += weights[i] * own[i];
      sum[3] += weights[i] * weights[i];
    }
  }

  @Override
  public void merge(CellMeans other) {
    other.sums.forEach(
        (key, sum) -> Vectors.addTo(sums.computeIfAbsent(key, unused -> new double[4]), 1, sum));
  }

  Points points(double middle) {
    Block means =
        new Block(
            each(sums, sum -> sum[2] / sum[0]),
            new double[][] {each(sums, sum -> middle + sum[1] / sum[0])});
    return new Points(
        means.with(Role.WEIGHT, each(sums, sum -> sum[0])), each(sums, sum -> sum[3]));
  }

  /** The mean covariate of each bin, ascending. */
  double[] binCentres(double middle) {
    Map<Long, double[]> byBin = new TreeMap<>();
    sums.forEach(
        (key, sum) ->
            Vectors.addTo(byBin.computeIfAbsent(key >> 8, unused -> new double[4]), 1, sum));
    return each(byBin, sum -> middle + sum[1] / sum[0]);
  }

  private static double[] each(Map<Long, double[]> cells, ToDoubleFunction<double[]> value) {
    return cells.values().stream().mapToDouble(value).toArray();
  }
}
