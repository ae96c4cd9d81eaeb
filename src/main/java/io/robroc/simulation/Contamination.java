package io.robroc.simulation;

import java.io.Serializable;

/**
 * The outliers that replace the first rows of a group. Each has its own covariate, and the error
 * {@code shift + spread * e}; its marker is then multiplied by the factor, and its x is recorded
 * with an error.
 */
record Contamination(
    int rows, double shift, double spread, double factor, Interval x, double xError)
    implements Serializable {}
