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
    // Compared as markers, not as residuals: a large mean then rounds equal markers alike.
    return residuals.shareAfter(Bisection.first(size(), index -> value(index) > bound));
  }

  /** The number of values that are at most the bound, which is known to be no less than a start. */
  int countUpTo(double bound, int start) {
    int passed = start;
    while (passed < size() && !(value(passed) > bound)) {
      passed++;
    }
    return passed;
  }
}
