package io.robroc.inference;

import io.robroc.sampling.Bounds;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * One value of a statistic, or the difference of two markers' values.
 *
 * @param bounds null without draws
 * @param pValue of no difference; NaN for a marker's own value
 */
public record Estimate(double value, @Nullable Bounds bounds, double pValue)
    implements Serializable {}
