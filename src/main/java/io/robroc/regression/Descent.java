package io.robroc.regression;

import io.robroc.data.Rows;
import io.robroc.data.Vectors;

/**
 * The one optimiser: descends to a local minimum of an objective, at one pass for each step.
 *
 * <p>A damping factor chooses the step's matrix. At 1 it is that of reweighted least squares, which
 * stays in the valley of the start but converges slowly. Each success moves it towards Newton's
 * matrix, at 0. Each failure moves it back, and past 1 it shortens the step as Marquardt's method
 * does.
 */
final class Descent {
  /** For final results: the distance left to the minimum, as a share of the residuals' length. */
  static final double TIGHT = 1e-9;

  static final int MAX_STEPS = 500;

  /** Large residuals from a nonlinear mean slow a descent, which then needs second derivatives. */
  private static final int PLAIN_STEPS = 4;

  private static final double DAMPING_FACTOR = 10;
  private static final double MAX_DAMPING = 1e16;

  /** Where a descent ended, the objective just before its last step, and how it got there. */
  record Outcome(double[] coefficients, double loss, int steps, boolean converged, int rank) {}

  private Descent() {}

  static Outcome minimise(
      Rows rows, Objective objective, double[] start, double tolerance, int maxSteps) {
    QuadraticModel here = objective.expand(rows, start, QuadraticModel.Matrices.REWEIGHTED);
    double damping = 1;
    double lastLength = 0;
    for (int steps = 1; ; steps++) {
      Cholesky reweighted = here.reweighted().decompose();
      Cholesky matrix = matrix(here, reweighted, damping);
      while (matrix.rank() < reweighted.rank() && damping < 1) {
        damping = Math.min(1, raised(damping));
        matrix = matrix(here, reweighted, damping);
      }
      double[] next =
          Vectors.moved(here.coefficients(), objective.scale(), matrix.solve(here.score()));

      double length = Math.sqrt(reweighted.inverseForm(here.score()));
      double noise = here.roundingNoise();
      double left = length * shareLeft(objective, damping, length / lastLength);
      if (left <= tolerance * Math.sqrt(here.loss()) + noise && Double.isFinite(here.loss())) {
        return new Outcome(next, here.loss(), steps, true, reweighted.rank());
      }
      if (steps > maxSteps || damping > MAX_DAMPING || !Double.isFinite(length)) {
        return new Outcome(here.coefficients(), here.loss(), steps - 1, false, reweighted.rank());
      }

      QuadraticModel there =
          trial(rows, objective, here, next, steps >= PLAIN_STEPS && tolerance == TIGHT);
      // Tied rows round the same way, so the error of a sum can grow with their number.
      double rounding = 1e-12 + (double) rows.count() * Math.ulp(1.0);
      double slack = rounding * here.loss() + 4 * noise * Math.sqrt(here.loss());
      // Where the loss changes by rounding alone, the slope tells whether the step helped.
      boolean flatter =
          there.loss() <= here.loss() + slack
              && reweighted.inverseForm(there.score()) < length * length;
      if (there.loss() < here.loss() - slack || flatter) {
        here = there;
        lastLength = length;
        damping *= Math.min(damping, 1 / DAMPING_FACTOR);
      } else {
        damping = raised(damping);
      }
    }
  }

  /**
   * A step along a curved valley ends on its side. Fitting the linear coefficients again leads back
   * to its floor, so that steps can stay long.
   */
  private static QuadraticModel trial(
      Rows rows, Objective objective, QuadraticModel here, double[] next, boolean bending) {
    QuadraticModel.Matrices matrices =
        bending ? QuadraticModel.Matrices.BENT : QuadraticModel.Matrices.BOTH;
    QuadraticModel there = objective.expand(rows, next, matrices);
    if (!(there.loss() > here.loss()) || objective.mean().partlyLinear().isEmpty()) {
      return there;
    }
    double[] step =
        there
            .reweighted()
            .restricted(objective.mean().partlyLinear())
            .decompose()
            .solve(there.score());
    return objective.expand(rows, Vectors.moved(next, objective.scale(), step), matrices);
  }

  /**
   * How much of the way a step leaves. Newton's matrix is exact for a linear mean, so the share is
   * about the damping, or the rate at which steps have been seen to shrink.
   */
  private static double shareLeft(Objective objective, double damping, double shrinkage) {
    return objective.mean() == LinearMean.INSTANCE && shrinkage < 1
        ? Math.min(1, Math.max(damping, shrinkage))
        : 1;
  }

  private static double raised(double damping) {
    return Math.max(damping * DAMPING_FACTOR, 1 / DAMPING_FACTOR);
  }

  private static Cholesky matrix(QuadraticModel here, Cholesky reweighted, double damping) {
    if (damping < 1) {
      return here.reweighted().blend(damping, here.hessian()).decompose();
    }
    return damping == 1
        ? reweighted
        : here.reweighted().inflated(1 + 1e-4 * (damping - 1)).decompose();
  }
}
