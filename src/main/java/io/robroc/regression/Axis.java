package io.robroc.regression;

import java.io.Serializable;
import java.util.Arrays;
import org.apache.commons.math3.util.KthSelector;

/** A robust origin and unit for one column. */
record Axis(double origin, double unit) implements Serializable {
  static final Axis UNIT = new Axis(0, 1);

  /** Values that differ by this share or less differ in their last bits only. */
  private static final double LAST_BITS = 1e-14;

  /** The unit is the median of the deviations that are not zero, which serves dummies too. */
  static Axis of(double[] values, boolean centred) {
    double[] scratch = values.clone();
    double origin = centred ? median(scratch, scratch.length) : 0;
    int count = 0;
    for (double value : values) {
      double deviation = Math.abs(value - origin);
      if (deviation > LAST_BITS * Math.abs(origin)) {
        scratch[count++] = deviation;
      }
    }
    return new Axis(origin, count == 0 ? 1 : median(scratch, count));
  }

  /** The smallest spread of residuals that is more than rounding error. */
  double resolution() {
    return Math.max(1e-10 * unit, LAST_BITS * Math.abs(origin));
  }

  double[] standardise(double[] values) {
    if (equals(UNIT)) {
      return values;
    }
    double inverse = 1 / unit;
    double noise = LAST_BITS * Math.abs(origin);
    double[] standardised = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      double deviation = values[i] - origin;
      standardised[i] = deviation * inverse;
      // Tested so that the many exact zeros of a dummy take the usual way too.
      if (Math.abs(Math.abs(deviation) - noise / 2) < noise / 2) {
        standardised[i] = 0;
      }
    }
    return standardised;
  }

  private static double median(double[] scratch, int count) {
    return new KthSelector().select(Arrays.copyOf(scratch, count), null, count / 2);
  }
}
