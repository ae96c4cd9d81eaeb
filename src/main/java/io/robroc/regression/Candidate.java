package io.robroc.regression;

/** Coefficients with the M-scale of their residuals, on the way to the S fit. */
record Candidate(double[] coefficients, double scale, boolean converged) {
  /** Scales closer than this are tied, so that rounding never chooses between two fits. */
  private static final double TIE = 1e-9;

  boolean beats(Candidate other) {
    return scale < other.scale * (1 - TIE);
  }

  boolean ties(Candidate other) {
    return !beats(other) && !other.beats(this);
  }
}
