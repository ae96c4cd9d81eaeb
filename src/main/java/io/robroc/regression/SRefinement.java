package io.robroc.regression;

import io.robroc.data.Rows;
import io.robroc.data.Vectors;
import java.util.Optional;

/** Lowers a candidate's M-scale on some rows. */
record SRefinement(Rows rows, MeanFunction mean, MScale scales) {
  private static final int MAX_ROUNDS = 500;
  private static final int STEPS_OF_A_ROUND = 4;
  private static final int MAX_NEWTON_STEPS = 15;

  /** The scale is stationary at the S fit: its error is about the square of this. */
  private static final double TOLERANCE = 1e-5;

  /** The slope of the bisquare's rho is this times its psi. */
  private static final double SLOPE = 6 / Math.pow(Bisquare.HALF_BREAKDOWN.tuning(), 2);

  /** One step of reweighted least squares, to tell promising candidates from others. */
  Candidate improve(Candidate start) {
    if (start.scale() == 0) {
      return start;
    }
    QuadraticModel here =
        objective(start).expand(rows, start.coefficients(), QuadraticModel.Matrices.REWEIGHTED);
    double[] moved =
        Vectors.moved(
            start.coefficients(), start.scale(), here.reweighted().decompose().solve(here.score()));
    double scale = scales.rough().solve(rows, mean, moved, start.scale());
    return scale < start.scale() ? new Candidate(moved, scale, false) : start;
  }

  /**
   * Down to the local minimum, from a candidate whose scale need only be near its true one.
   * Coefficients that lower the loss at a fixed scale also lower the scale, so rounds of the one
   * and the other are sure to get there. Newton's method takes over as soon as it can.
   */
  Candidate finish(Candidate start) {
    Candidate current = start;
    for (int i = 0;
        i < MAX_ROUNDS && current.scale() > 0 && Double.isFinite(current.scale());
        i++) {
      Optional<Candidate> minimum = newton(current);
      if (minimum.isPresent()) {
        return minimum.get();
      }
      Descent.Outcome outcome =
          Descent.minimise(
              rows,
              objective(current),
              current.coefficients(),
              TOLERANCE,
              STEPS_OF_A_ROUND << Math.min(i, 6));
      double scale = scales.solve(rows, mean, outcome.coefficients(), current.scale());
      boolean settled = Math.abs(scale - current.scale()) <= 1e-6 * scale;
      current = new Candidate(outcome.coefficients(), scale, settled && outcome.converged());
      if (settled && (outcome.converged() || i > 6)) {
        break;
      }
    }
    return current;
  }

  Objective objective(Candidate candidate) {
    return new Objective(mean, Bisquare.HALF_BREAKDOWN, candidate.scale());
  }

  /**
   * On coefficients and scale at once, a pass for each step. Empty unless the steps shrink fast.
   */
  private Optional<Candidate> newton(Candidate start) {
    Candidate current = start;
    double allowed = 0.3;
    for (int i = 0; i < MAX_NEWTON_STEPS; i++) {
      QuadraticModel here =
          objective(current).expand(rows, current.coefficients(), QuadraticModel.Matrices.NEWTON);
      Cholesky hessian = here.hessian().decompose();
      double[] step = hessian.solve(here.score());
      double gain = SLOPE * Vectors.dot(step, here.score()) / 2;
      double logChange = (here.loss() - gain - scales.target()) / (SLOPE * here.weightedSquares());
      double size = Math.max(Math.abs(logChange), Math.sqrt(gain / scales.target()));
      double scale = current.scale() * Math.exp(logChange);
      if (hessian.rank() < step.length || !(size <= allowed && scale > scales.floor())) {
        break;
      }
      current =
          new Candidate(Vectors.moved(current.coefficients(), current.scale(), step), scale, true);
      if (size < TOLERANCE) {
        return Optional.of(current);
      }
      allowed = 0.7 * size;
    }
    return Optional.empty();
  }
}
