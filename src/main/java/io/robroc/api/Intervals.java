package io.robroc.api;

import java.util.List;

/**
 * The figures at one covariate point and false positive fraction, with their limits.
 *
 * @param threshold in the marker's units; infinite where the transform has no marker for it
 * @param warnings read these: they say when the limits may mislead
 */
public record Intervals(
    Intervals.Interval auc,
    Intervals.Interval tpf,
    Intervals.Interval threshold,
    List<String> warnings) {
  /** All but the estimate are NaN where too few draws gave a value. */
  public record Interval(double estimate, double lower, double upper, double standardError) {}
}
