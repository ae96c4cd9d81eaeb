package io.robroc.roc;

/** A way to fit a group and to estimate the distribution of its errors. */
public enum Estimator {
  /** MM regression, and the adaptive weighted ECDF of its residuals. */
  ROBUST,
  /** Least squares, and the plain ECDF. */
  CLASSICAL,
  /** MM regression, and the plain ECDF: shows that a robust fit alone is not enough. */
  HYBRID
}
