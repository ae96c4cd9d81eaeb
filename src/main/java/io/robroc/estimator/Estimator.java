package io.robroc.estimator;

import java.io.Serializable;
import java.util.List;

/**
 * One way to estimate the curves, which an {@link EstimatorFamily} offers.
 *
 * @param name as {@code --estimator}, the tables and the model file spell it
 * @param rejectsOutliers whether its {@link Residuals} may give rows no weight
 * @param ranksOnly whether only the order of the markers counts, so that they may be tied, be
 *     words, or lie beyond a limit
 * @param hasPosterior whether its limits come from a {@link Posterior}, and never from a bootstrap
 */
public record Estimator(
    String name, boolean rejectsOutliers, boolean ranksOnly, boolean hasPosterior)
    implements Serializable {
  public Estimator(String name, boolean rejectsOutliers) {
    this(name, rejectsOutliers, false);
  }

  public Estimator(String name, boolean rejectsOutliers, boolean ranksOnly) {
    this(name, rejectsOutliers, ranksOnly, false);
  }

  /** The one that speaks for several: the first that rejects outliers, or else the first. */
  public static Estimator leading(List<Estimator> estimators) {
    return estimators.stream()
        .filter(Estimator::rejectsOutliers)
        .findFirst()
        .orElse(estimators.get(0));
  }
}
