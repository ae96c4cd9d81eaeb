package io.robroc.data;

import java.io.Serializable;

/**
 * A median, and the median absolute deviation from it times 1.4826, as R's {@code mad} gives it.
 *
 * @param isContinuous whether there are more than two values and the deviation is not zero
 */
public record MedianMad(double median, double mad, boolean isContinuous) implements Serializable {
  private static final double NORMAL_CONSISTENCY = 1.4826;

  public static MedianMad of(Rows rows, Rows.Values values) {
    Tally tally = rows.tally(values, ExactRegion.MEDIAN);
    double median = tally.median();
    Rows.Values deviations = values.then(value -> Math.abs(value - median));
    double mad = NORMAL_CONSISTENCY * rows.tally(deviations, ExactRegion.MEDIAN).median();
    return new MedianMad(median, mad, tally.size() > 2 && mad > 0);
  }

  public static MedianMad of(double[] values) {
    return of(Rows.of(new Block(values, new double[0][])), Block::response);
  }
}
