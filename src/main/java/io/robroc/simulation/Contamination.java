package io.robroc.simulation;

import java.io.Serializable;

/**
 * The outliers that replace the first rows of a group. Each has its own covariate, and the error
 * {@code shift + spread * e}.
 */
record Contamination(int rows, double shift, double spread, Interval x) implements Serializable {}
