package io.robroc.regression;

import java.io.Serializable;

/**
 * A robust origin and unit for one column.
 *
 * @param grainy whether values that miss the origin by their last bits could pass for variation
 */
record ColumnScale(double origin, double unit, boolean grainy) implements Serializable {
  static final ColumnScale UNIT = new ColumnScale(0, 1, false);

  /** Values that differ by this share or less differ in their last bits only. */
  private static final double LAST_BITS = 1e-14;

  /** The unit is the median of the deviations that are not zero, which serves dummies too. */
  static ColumnScale of(double[] values, boolean centred) {
    double[] scratch = values.clone();
    double origin = centred ? Quickselect.median(scratch, scratch.length) : 0;
    int count = 0;
    boolean grainy = false;
    for (double value : values) {
      double deviation = Math.abs(value - origin);
      if (deviation > LAST_BITS * Math.abs(origin)) {
        scratch[count++] = deviation;
      } else {
        grainy |= deviation > 0;
      }
    }
    return new ColumnScale(
        origin,
        count == 0 ? 1 : Quickselect.median(scratch, count),
        origin != 0 && (grainy || count == 0));
  }

  /** The smallest spread of residuals that is more than rounding error. */
  double resolution() {
    return Math.max(1e-10 * unit, LAST_BITS * Math.abs(origin));
  }

  double[] standardise(double[] values) {
    if (origin == 0 && unit == 1) {
      return values;
    }
    double inverse = 1 / unit;
    double noise = LAST_BITS * Math.abs(origin);
    double[] standardised = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      standardised[i] = (values[i] - origin) * inverse;
    }
    for (int i = 0; i < values.length && grainy; i++) {
      // Tested so that the many exact zeros of a dummy take the usual way too.
      if (Math.abs(Math.abs(values[i] - origin) - noise / 2) < noise / 2) {
        standardised[i] = 0;
      }
    }
    return standardised;
  }
}
