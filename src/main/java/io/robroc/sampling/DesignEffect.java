package io.robroc.sampling;

import io.robroc.data.Block;
import io.robroc.data.ExactRegion;
import io.robroc.data.Role;
import io.robroc.data.Rows;
import io.robroc.data.Vectors;
import io.robroc.regression.Cholesky;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * By how much weights and clusters inflate the variance of a fit to some rows (Rao and Scott, 1984;
 * Lumley and Scott, 2015). For independent rows of equal weight it is exactly 1.
 */
public final class DesignEffect {
  private DesignEffect() {}

  /**
   * That of the share above the median marker. It stands for that of a share in a tail, which is
   * seldom larger, and which few rows cannot show.
   */
  public static double ofShares(Rows rows) {
    if (!rows.has(Role.WEIGHT) && !rows.has(Role.SUBJECT)) {
      return 1;
    }
    Rows.Values markers = Block::response;
    double median = rows.tally(markers, ExactRegion.MEDIAN).median();
    return (double) rows.count()
        / DesignMean.of(rows, markers.then(marker -> (1 + Math.signum(marker - median)) / 2))
            .independentRows();
  }

  /** That of the weighted mean of some values, but at least 1. */
  public static double ofMean(Block rows, double[] values) {
    return Math.max(1, ofFit(rows, values, new double[][] {Vectors.ones(rows.size())}));
  }

  /**
   * The sum of those of the coefficients of some columns: the trace of {@code I^-1 K}, where K is
   * the variance of the units' weighted scores and I is what it would be for independent rows.
   */
  public static double ofFit(Block rows, double[] residuals, double[][] columns) {
    if (!rows.has(Role.WEIGHT) && !rows.has(Role.SUBJECT)) {
      return columns.length;
    }
    Block weighted = rows.withMeanWeightOne();
    double[] centred =
        Vectors.moved(
            residuals,
            -Vectors.dot(residuals, weighted.weights()) / rows.size(),
            Vectors.ones(rows.size()));
    int[] units = Units.numbers(rows);
    double[][] scores = new double[columns.length][];
    double[][] information = new double[columns.length][];
    double[][] totals = new double[columns.length][];
    for (int j = 0; j < columns.length; j++) {
      scores[j] = centred.clone();
      Vectors.multiply(scores[j], columns[j]);
      double[] own = weighted.weigh(scores[j].clone());
      information[j] =
          Stream.of(scores).limit(j + 1).mapToDouble(other -> Vectors.dot(own, other)).toArray();
      totals[j] = Units.totals(units, own);
    }
    Cholesky inverse = new Cholesky(information);
    return IntStream.range(0, totals[0].length)
        .mapToDouble(
            unit ->
                inverse.inverseForm(Stream.of(totals).mapToDouble(total -> total[unit]).toArray()))
        .sum();
  }
}
