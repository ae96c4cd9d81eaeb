package io.robroc.sampling;

import java.io.Serializable;

/**
 * An interval. An end is NaN where too few draws gave one, and infinite where it lies beyond every
 * marker.
 *
 * @param error the standard deviation of its draws; NaN if it comes from none
 */
public record Bounds(double lower, double upper, double error) implements Serializable {
  public static final Bounds UNKNOWN = new Bounds(Double.NaN, Double.NaN);

  public Bounds(double lower, double upper) {
    this(lower, upper, Double.NaN);
  }

  public boolean holds(double value) {
    return lower <= value && value <= upper;
  }

  public Bounds asFractions() {
    return new Bounds(Math.max(0, Math.min(1, lower)), Math.max(0, Math.min(1, upper)), error);
  }

  /** Those of one less the share. */
  public Bounds complement() {
    return new Bounds(1 - upper, 1 - lower, error);
  }
}
