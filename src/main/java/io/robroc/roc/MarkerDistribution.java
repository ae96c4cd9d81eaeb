package io.robroc.roc;

import io.robroc.residuals.WeightedEcdf;

/** A group's marker at one covariate point: {@code mean + scale * residual}. */
record MarkerDistribution(Spot spot, WeightedEcdf residuals) {
  int size() {
    return residuals.size();
  }

  double value(int index) {
    return spot.marker(residuals.value(index));
  }
}
