package io.robroc.residuals;

import java.io.Serializable;

/**
 * Residuals are rejected from so far below the centre, and from so far above it. A distance is
 * infinite where nothing on that side is.
 */
public record Limits(double centre, double below, double above) implements Serializable {
  public static final Limits NONE = around(Double.POSITIVE_INFINITY);

  public static Limits around(double cutoff) {
    return new Limits(0, cutoff, cutoff);
  }

  public double low() {
    return centre - below;
  }

  public double high() {
    return centre + above;
  }
}
