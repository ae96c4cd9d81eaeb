package io.robroc.distribution;

import java.io.Serializable;

/**
 * Residuals are rejected from so far below the centre, and from so far above it. A distance is
 * infinite where nothing on that side is.
 */
public record RejectionLimits(double centre, double below, double above) implements Serializable {
  public static final RejectionLimits NONE = around(Double.POSITIVE_INFINITY);

  public static RejectionLimits around(double cutoff) {
    return new RejectionLimits(0, cutoff, cutoff);
  }

  public double low() {
    return centre - below;
  }

  public double high() {
    return centre + above;
  }

  /** The size of the nearer limit; infinite where nothing is rejected. */
  public double nearer() {
    return Math.min(Math.abs(low()), Math.abs(high()));
  }
}
