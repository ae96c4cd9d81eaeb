package io.robroc.distribution;

import org.apache.commons.math3.special.Erf;
import org.apache.commons.numbers.gamma.Erfc;

/** The standard normal distribution. */
public enum NormalLaw implements ErrorLaw {
  INSTANCE;

  @Override
  public double shareAbove(double bound) {
    return Erfc.value(bound / Math.sqrt(2)) / 2;
  }

  @Override
  public double quantile(double probability, QuantileRule rule) {
    return quantile(probability);
  }

  public double quantile(double probability) {
    return Math.sqrt(2) * Erf.erfInv(2 * probability - 1);
  }

  /**
   * By the nearer tail, which keeps its digits far out. Negative if the bounds are out of order.
   */
  public double shareBetween(double lower, double upper) {
    return lower > 0
        ? shareAbove(lower) - shareAbove(upper)
        : shareAbove(-upper) - shareAbove(-lower);
  }

  public double density(double value) {
    return Math.exp(-value * value / 2) / Math.sqrt(2 * Math.PI);
  }
}
