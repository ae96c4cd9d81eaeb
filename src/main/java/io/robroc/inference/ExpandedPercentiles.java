package io.robroc.inference;

import io.robroc.distribution.NormalLaw;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * Percentiles from k resampled subjects are too narrow, as a normal interval is beside Student's
 * with the unbiased variance. This widens them by that much: Hesterberg's (2015) expanded
 * percentiles.
 *
 * @param subjects infinite for no correction
 */
record ExpandedPercentiles(double subjects) {
  /** The share of the draws to leave in the two tails, for a nominal share. */
  double tails(double nominal) {
    return Double.isInfinite(subjects)
        ? nominal
        : 2
            * NormalLaw.INSTANCE.shareAbove(
                factor() * student().inverseCumulativeProbability(1 - nominal / 2));
  }

  /** The inverse of {@link #tails}. */
  double pValue(double share) {
    return Double.isInfinite(subjects)
        ? share
        : 2 * student().cumulativeProbability(NormalLaw.INSTANCE.quantile(share / 2) / factor());
  }

  private double factor() {
    return Math.sqrt(subjects / (subjects - 1));
  }

  private TDistribution student() {
    return new TDistribution(null, subjects - 1);
  }
}
