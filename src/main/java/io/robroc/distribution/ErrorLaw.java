package io.robroc.distribution;

import java.util.Arrays;

/** A distribution of standardised errors. */
public interface ErrorLaw {
  double shareAbove(double bound);

  /** The share above a bound, and half of that which is tied with it. */
  default double midShareAbove(double bound, double tieWidth) {
    return shareAbove(bound);
  }

  double quantile(double probability, QuantileRule rule);

  /** The share above {@code offset + factor * bound}, for each bound. */
  default double[] sharesAbove(double[] bounds, double offset, double factor) {
    return Arrays.stream(bounds).map(bound -> shareAbove(offset + factor * bound)).toArray();
  }

  /** The value that so large a share exceeds; infinite for 0 and 1. */
  default double upperQuantile(double share, QuantileRule rule) {
    if (share <= 0) {
      return Double.POSITIVE_INFINITY;
    }
    return share >= 1 ? Double.NEGATIVE_INFINITY : quantile(1 - share, rule);
  }
}
