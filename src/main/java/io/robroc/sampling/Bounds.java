package io.robroc.sampling;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * An interval. An end is NaN where too few draws gave one, and infinite where the data do not bound
 * that side.
 *
 * @param error the standard deviation of its draws; NaN if it comes from none
 */
public record Bounds(double lower, double upper, double error) implements Serializable {
  public static final Bounds UNKNOWN = new Bounds(Double.NaN, Double.NaN);

  public Bounds(double lower, double upper) {
    this(lower, upper, Double.NaN);
  }

  /** The least that holds some values. Those that are NaN do not count. */
  public static Bounds around(double... values) {
    double[] known = Arrays.stream(values).filter(value -> !Double.isNaN(value)).sorted().toArray();
    return known.length == 0 ? UNKNOWN : new Bounds(known[0], known[known.length - 1]);
  }

  public boolean isKnown() {
    return !Double.isNaN(lower);
  }

  /** The outer ends of the two. The other's count where they are known. */
  public Bounds outer(Bounds other) {
    return new Bounds(
        other.lower < lower ? other.lower : lower,
        other.upper > upper ? other.upper : upper,
        error);
  }

  /** Through a function that rises, or falls. Unknown if it has no value at an end. */
  public Bounds map(DoubleUnaryOperator function) {
    if (!isKnown()) {
      return this;
    }
    double first = function.applyAsDouble(lower);
    double second = function.applyAsDouble(upper);
    return new Bounds(Math.min(first, second), Math.max(first, second));
  }

  /** With the limits of a further, independent error of a value: Zou and Donner's (2008) MOVER. */
  public Bounds plus(double value, Bounds further) {
    return outer(
        new Bounds(
            value - Math.hypot(value - lower, value - further.lower),
            value + Math.hypot(upper - value, further.upper - value)));
  }

  public boolean hasWidth() {
    return lower < upper;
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
