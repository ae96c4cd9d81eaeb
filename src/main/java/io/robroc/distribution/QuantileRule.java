package io.robroc.distribution;

/** How a quantile is read off a distribution that rises in steps. */
public enum QuantileRule {
  /** The smallest value with {@code F >= probability}. */
  INVERSE,
  /** The same, but the mean of that value and the next where {@code F = probability}. */
  MIDPOINT,
  /**
   * At rank {@code probability * (n + 1)}, between neighbours in proportion: Hyndman and Fan's
   * (1996) type 6. A new value lies below it with just that probability.
   */
  PREDICTION
}
