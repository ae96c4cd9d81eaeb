package io.robroc.inference;

import io.robroc.distribution.NormalLaw;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * Percentiles from k resampled subjects are too narrow, as a normal interval is beside Student's
 * with the unbiased variance. This widens them by that much: Hesterberg's (2015) expanded
 * percentiles.
 *
 * @param freedom Student's degrees of freedom; infinite for no correction
 * @param factor by which the draws' standard deviation is too small
 */
record ExpandedPercentiles(double freedom, double factor) {
  static ExpandedPercentiles of(Resampling resampling, long fewestUnits) {
    if (resampling.isOfSurvey()) {
      // Its draws are rescaled already.
      return new ExpandedPercentiles(
          (double) resampling.units().stream().mapToLong(units -> units - 1).sum(), 1);
    }
    double subjects = (double) Math.max(2, fewestUnits);
    return resampling.clustered()
        ? new ExpandedPercentiles(subjects - 1, Math.sqrt(subjects / (subjects - 1)))
        : new ExpandedPercentiles(Double.POSITIVE_INFINITY, 1);
  }

  /** The share of the draws to leave in the two tails, for a nominal share. */
  double tails(double nominal) {
    return Double.isInfinite(freedom)
        ? nominal
        : 2
            * NormalLaw.INSTANCE.shareAbove(
                factor() * student().inverseCumulativeProbability(1 - nominal / 2));
  }

  /** The inverse of {@link #tails}. */
  double pValue(double share) {
    return Double.isInfinite(freedom)
        ? share
        : 2 * student().cumulativeProbability(NormalLaw.INSTANCE.quantile(share / 2) / factor());
  }

  private TDistribution student() {
    return new TDistribution(null, freedom);
  }
}
