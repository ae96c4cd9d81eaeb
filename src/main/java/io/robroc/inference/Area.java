package io.robroc.inference;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * An AUC, or the difference of two markers' AUCs.
 *
 * @param bounds null without a bootstrap or a posterior
 * @param pValue of no difference; NaN for an AUC
 */
public record Area(double value, Inference.@Nullable Bounds bounds, double pValue)
    implements Serializable {}
