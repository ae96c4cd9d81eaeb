package io.robroc.choice;

import io.robroc.sampling.DesignEffect;
import org.apache.commons.math3.special.Gamma;

/**
 * Minus twice a log likelihood, up to a constant, and the coefficients that were fitted to reach
 * it.
 *
 * @param effective the sum of their {@link DesignEffect}s
 */
record Deviance(double value, int coefficients, double effective) {
  Deviance plus(Deviance other) {
    return new Deviance(
        value + other.value, coefficients + other.coefficients, effective + other.effective);
  }

  /** By how much it would fall by chance from that of a model that lies within this one. */
  double chanceGain(Deviance simpler) {
    return Math.max(coefficients - simpler.coefficients, effective - simpler.effective);
  }

  /** Of the likelihood ratio test against that model, with Rao and Scott's correction. */
  double pValue(Deviance simpler) {
    int more = coefficients - simpler.coefficients;
    return more < 1 || !(value < simpler.value)
        ? 1
        : Gamma.regularizedGammaQ(
            more / 2.0, (simpler.value - value) * more / chanceGain(simpler) / 2);
  }

  /** The p-value at which it would just make up for a penalty on each further coefficient. */
  double level(Deviance simpler, double penalty) {
    int more = Math.max(1, coefficients - simpler.coefficients);
    return Gamma.regularizedGammaQ(more / 2.0, penalty * more / 2);
  }
}
