package io.robroc.distribution;

/** Which value is the quantile where the distribution function equals the probability exactly. */
public enum QuantileRule {
  /** The smallest value with {@code F >= probability}. */
  INVERSE,
  /** The mean of that value and the next. */
  MIDPOINT
}
