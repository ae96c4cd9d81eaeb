package io.robroc.estimator;

import java.io.Serializable;
import java.util.List;

/**
 * One way to estimate the curves, which an {@link EstimatorFamily} offers.
 *
 * @param name as {@code --estimator}, the tables and the model file spell it
 * @param rejectsOutliers whether its {@link Residuals} may give rows no weight
 */
public record Estimator(String name, boolean rejectsOutliers) implements Serializable {
  /** The one that speaks for several: the first that rejects outliers, or else the first. */
  public static Estimator leading(List<Estimator> estimators) {
    return estimators.stream()
        .filter(Estimator::rejectsOutliers)
        .findFirst()
        .orElse(estimators.get(0));
  }
}
