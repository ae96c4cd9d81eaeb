package io.robroc.markers;

import io.robroc.data.Block;
import io.robroc.data.Vectors;
import io.robroc.regression.Cholesky;
import io.robroc.roc.ByGroup;
import io.robroc.roc.Group;
import io.robroc.sampling.Units;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Su and Liu's (1993) weights {@code (S_H + S_D)^-1 (m_D - m_H)}, which give normal markers the
 * highest AUC. A mean comes from the cells that are kept, and a covariance from the pairs.
 *
 * @param gaps the diseased's means less the healthy's
 * @param covariance the mean of the two groups'
 * @param rows how many independent rows would tell as much
 */
record PanelWeights(double[] gaps, double[][] covariance, double rows) {
  /** Takes each group's residuals by marker, with NaN for the cells that are set aside. */
  static PanelWeights of(ByGroup<Block> groups, ByGroup<double[][]> cells) {
    int width = cells.healthy().length;
    double[] gaps = new double[width];
    double[][] covariance = new double[width][width];
    double rows = 0;
    for (Group group : Group.values()) {
      Block block = groups.get(group);
      double[][] present = new double[width][];
      double[][] centred = new double[width][];
      for (int j = 0; j < width; j++) {
        double[] own = cells.get(group)[j];
        present[j] = Arrays.stream(own).map(cell -> Double.isNaN(cell) ? 0 : 1).toArray();
        double[] weights = block.weigh(present[j].clone());
        double[] filled = Arrays.stream(own).map(cell -> Double.isNaN(cell) ? 0 : cell).toArray();
        double mean = Vectors.dot(weights, filled) / Vectors.sum(weights);
        gaps[j] += group == Group.HEALTHY ? -mean : mean;
        centred[j] = Vectors.moved(filled, -mean, present[j]);
        double[] weighted = block.weigh(centred[j].clone());
        for (int k = 0; k <= j; k++) {
          double pairs = Vectors.dot(weights, present[k]);
          covariance[j][k] += pairs > 0 ? Vectors.dot(weighted, centred[k]) / pairs / 2 : 0;
          covariance[k][j] = covariance[j][k];
        }
      }
      double[] totals = Units.totals(Units.numbers(block), block.weights());
      rows += Math.pow(Vectors.sum(totals), 2) / Vectors.dot(totals, totals);
    }
    return new PanelWeights(gaps, covariance, rows);
  }

  /** For a score of some markers whose spread within a group is 1. The others get zero. */
  double[] of(int[] used) {
    double shrinkage = shrinkage(used);
    // Pairs from different rows need not make a covariance matrix, so it must keep a margin.
    while (shrinkage < 1
        && decompose(used, 1 - shrinkage, 1 - shrinkage / 2).rank() < used.length) {
      shrinkage = Math.min(1, 1.5 * shrinkage);
    }
    double[] own = Arrays.stream(used).mapToDouble(j -> gaps[j]).toArray();
    double[] solved = decompose(used, 1 - shrinkage, 1).solve(own);
    double spread = Math.sqrt(Math.max(Double.MIN_NORMAL, Vectors.dot(own, solved)));
    double[] weights = new double[gaps.length];
    IntStream.range(0, used.length).forEach(k -> weights[used[k]] = solved[k] / spread);
    return weights;
  }

  /** The part of the correlations that is noise (Schäfer and Strimmer, 2005). */
  private double shrinkage(int[] used) {
    double noise = 0;
    double squares = 0;
    for (int j = 0; j < used.length; j++) {
      for (int k = 0; k < j; k++) {
        double square =
            Math.pow(covariance[used[j]][used[k]], 2)
                / (covariance[used[j]][used[j]] * covariance[used[k]][used[k]]);
        noise += Math.pow(1 - square, 2) / rows;
        squares += square;
      }
    }
    return noise < squares ? Math.max(1 / rows, noise / squares) : 1;
  }

  private Cholesky decompose(int[] used, double offDiagonal, double onDiagonal) {
    double[][] lower = new double[used.length][];
    Arrays.setAll(
        lower,
        j ->
            IntStream.rangeClosed(0, j)
                .mapToDouble(
                    k -> covariance[used[j]][used[k]] * (j == k ? onDiagonal : offDiagonal))
                .toArray());
    return new Cholesky(lower);
  }
}
