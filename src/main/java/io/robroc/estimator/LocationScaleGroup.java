package io.robroc.estimator;

import io.robroc.data.Block;
import io.robroc.roc.LocationScale;

/** One group whose marker is {@code mean(x) + scale(x) * error}. */
public interface LocationScaleGroup extends Residuals {
  /** At each row of covariates; they may be undefined away from the group's rows. */
  LocationScale[] at(Block points);

  boolean hasConstantScale();

  /** Whether the covariates can take only a few values together, as factors do. */
  boolean hasFewPoints();
}
