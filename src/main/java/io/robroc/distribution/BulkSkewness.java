package io.robroc.distribution;

import io.robroc.data.Tally;

/**
 * Hosking's (1990) L-skewness of the residuals within three scales of the fit. Distant outliers do
 * not enter it, so it tells a skewed bulk from a symmetric one with outliers on one side.
 *
 * @param value between -1 and 1; positive for a long upper tail
 * @param rows the number of residuals in the bulk
 */
public record BulkSkewness(double value, double rows) {
  private static final double WINDOW = 3;

  /** A log-normal marker reaches this when its logarithm has a standard deviation near 0.2. */
  private static final double MATERIAL = 0.06;

  private static final double STANDARD_ERRORS = 2.7;

  /** The variance of the L-skewness of n normal values, times n. */
  private static final double NORMAL_VARIANCE = 0.1866;

  public static BulkSkewness of(Tally residuals) {
    WeightedEcdf bulk = WeightedEcdf.of(residuals, r -> Math.abs(r) < WINDOW ? 1 : 0);
    double second = 0;
    double third = 0;
    for (int i = 0; i < bulk.size(); i++) {
      // L-moments integrate the quantile function against 2p - 1 and 6p^2 - 6p + 1.
      double from = 1 - bulk.shareAfter(i);
      double to = 1 - bulk.shareAfter(i + 1);
      second += bulk.value(i) * (to * (to - 1) - from * (from - 1));
      third += bulk.value(i) * (to * (to - 1) * (2 * to - 1) - from * (from - 1) * (2 * from - 1));
    }
    return new BulkSkewness(
        second > 0 ? third / second : 0,
        bulk.totalWeight() * residuals.effectiveRows() / residuals.totalMass());
  }

  /** Both large enough to matter and too large for chance. */
  public boolean isClear() {
    return Math.abs(value)
        > Math.max(MATERIAL, STANDARD_ERRORS * Math.sqrt(NORMAL_VARIANCE / rows));
  }
}
