package io.robroc.roc;

import io.robroc.distribution.WeightedEcdf;

/** A group's marker at one covariate point: {@code mean + scale * residual}. */
record MarkerDistribution(LocationScale at, WeightedEcdf residuals) {
  int size() {
    return residuals.size();
  }

  double value(int index) {
    return at.marker(residuals.value(index));
  }
}
