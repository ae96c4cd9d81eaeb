package io.robroc.choice;

import org.apache.commons.math3.special.Gamma;

/**
 * Minus twice a log likelihood, up to a constant, and the coefficients that were fitted to reach
 * it.
 */
record Deviance(double value, int coefficients) {
  Deviance plus(Deviance other) {
    return new Deviance(value + other.value, coefficients + other.coefficients);
  }

  /** Of the likelihood ratio test against a model that lies within this one. */
  double pValue(Deviance simpler) {
    int more = coefficients - simpler.coefficients;
    return more < 1 || !(value < simpler.value)
        ? 1
        : Gamma.regularizedGammaQ(more / 2.0, (simpler.value - value) / 2);
  }
}
