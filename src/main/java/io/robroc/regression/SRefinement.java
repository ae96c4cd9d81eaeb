package io.robroc.regression;

import io.robroc.rows.Rows;

/**
 * Lowers a candidate's M-scale on some rows. Coefficients that lower the loss at a fixed scale also
 * lower the scale, so it alternates between the two.
 */
record SRefinement(Rows rows, MeanFunction mean, MScale scales) {
  private static final int MAX_ROUNDS = 100;

  /** The scale is stationary at the S fit: its error is about the square of this. */
  private static final double TOLERANCE = 1e-6;

  Candidate measure(double[] coefficients, double guess) {
    return new Candidate(coefficients, scales.solve(rows, mean, coefficients, guess), false);
  }

  /** A few steps, to tell promising candidates from others. */
  Candidate improve(Candidate start, int steps) {
    return start.scale() == 0 ? start : round(start, steps);
  }

  /** Down to the local minimum. */
  Candidate finish(Candidate start) {
    Candidate current = start;
    for (int i = 0; i < MAX_ROUNDS && current.scale() > 0; i++) {
      Candidate next = round(current, Descent.MAX_STEPS);
      if (next.scale() >= current.scale() * (1 - TOLERANCE)) {
        return next;
      }
      current = next;
    }
    return new Candidate(current.coefficients(), current.scale(), false);
  }

  Objective objective(Candidate candidate) {
    return new Objective(mean, Bisquare.HALF_BREAKDOWN, candidate.scale());
  }

  private Candidate round(Candidate start, int steps) {
    Descent.Outcome outcome =
        Descent.minimise(rows, objective(start), start.coefficients(), TOLERANCE, steps);
    double scale = scales.solve(rows, mean, outcome.coefficients(), start.scale());
    return new Candidate(outcome.coefficients(), scale, outcome.converged());
  }
}
