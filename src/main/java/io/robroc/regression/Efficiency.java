package io.robroc.regression;

import io.robroc.settings.Decimals;
import io.robroc.settings.InputException;
import io.robroc.settings.Wording;

/** The efficiency of the M step when errors are normal. */
public enum Efficiency {
  PERCENT_85(0.85, 3.443689),
  PERCENT_90(0.90, 3.882662),
  PERCENT_95(0.95, 4.685061);

  private final double fraction;
  private final double tuning;

  Efficiency(double fraction, double tuning) {
    this.fraction = fraction;
    this.tuning = tuning;
  }

  /** Takes a fraction, 0.95, or a percentage, 95. */
  public static Efficiency parse(String text) {
    double value = Decimals.parse(text).orElse(Double.NaN);
    for (Efficiency efficiency : values()) {
      if (value == efficiency.fraction || value / 100 == efficiency.fraction) {
        return efficiency;
      }
    }
    throw InputException.usage(
        Wording.quote(text) + " is not an efficiency on offer. Use 0.85, 0.9 or 0.95.");
  }

  public double fraction() {
    return fraction;
  }

  /** In scales, the residual from which the bisquare gives no weight. */
  public double tuning() {
    return tuning;
  }

  Bisquare loss() {
    return new Bisquare(tuning);
  }
}
