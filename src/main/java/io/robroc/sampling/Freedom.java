package io.robroc.sampling;

import io.robroc.distribution.NormalLaw;
import io.robroc.roc.ByGroup;
import java.io.Serializable;
import java.util.Collections;
import java.util.Comparator;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * What few units do to intervals. Percentiles from k resampled subjects are too narrow, as a normal
 * interval is beside Student's with the unbiased variance. This widens them by that much:
 * Hesterberg's (2015) expanded percentiles.
 *
 * @param degrees Student's degrees of freedom; infinite for independent rows
 * @param factor by which the draws' standard deviation is too small
 * @param effect by which weights and clusters inflate the variance of a share
 */
public record Freedom(long units, double degrees, double factor, double effect)
    implements Serializable {
  public static Freedom ofSubjects(long count, double effect) {
    double subjects = (double) Math.max(2, count);
    return new Freedom(count, subjects - 1, Math.sqrt(subjects / (subjects - 1)), effect);
  }

  /** For figures that rest on both groups. */
  public static Freedom least(ByGroup<Freedom> groups) {
    return Collections.min(groups.both(), Comparator.comparingLong(Freedom::units));
  }

  /** There is no variance where each stratum has rows in one unit only. */
  public boolean isNone() {
    return degrees < 1;
  }

  /** How many standard errors an interval of a level reaches to each side. */
  public double reach(double level) {
    return Double.isInfinite(degrees)
        ? NormalLaw.INSTANCE.quantile((1 + level) / 2)
        : isNone()
            ? Double.POSITIVE_INFINITY
            : student().inverseCumulativeProbability((1 + level) / 2);
  }

  /**
   * What so many rows count for. Few units make that less, as Student's t is beside the normal
   * (Korn and Graubard, 1998).
   */
  public double discounted(double rows, double level) {
    return Math.max(
        1e-12, rows * Math.pow(NormalLaw.INSTANCE.quantile((1 + level) / 2) / reach(level), 2));
  }

  public Counting counting(long rows, double resampled, double level) {
    return new Counting(
        discounted((double) rows / effect, level), resampled, level, new Bounds(0, 0));
  }

  /** The share of the draws to leave in the two tails, for a nominal share. */
  public double tails(double nominal) {
    return Double.isInfinite(degrees)
        ? nominal
        : 2 * NormalLaw.INSTANCE.shareAbove(factor * reach(1 - nominal));
  }

  /** The inverse of {@link #tails}. */
  public double pValue(double share) {
    return Double.isInfinite(degrees)
        ? share
        : 2 * student().cumulativeProbability(NormalLaw.INSTANCE.quantile(share / 2) / factor);
  }

  private TDistribution student() {
    return new TDistribution(null, Math.max(1, degrees));
  }
}
