package io.robroc.roc;

import io.robroc.residuals.QuantileRule;
import io.robroc.residuals.WeightedEcdf;

/** A group's marker at one covariate point: {@code mean + scale * residual}. */
record MarkerDistribution(double mean, double scale, WeightedEcdf residuals) {
  int size() {
    return residuals.size();
  }

  double value(int index) {
    return mean + scale * residuals.value(index);
  }

  double quantile(double probability, QuantileRule rule) {
    return mean + scale * residuals.quantile(probability, rule);
  }

  double shareAbove(double bound) {
    return residuals.shareAfter(residuals.countUpTo((bound - mean) / scale));
  }
}
