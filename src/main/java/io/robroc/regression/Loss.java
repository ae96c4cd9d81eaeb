package io.robroc.regression;

import java.io.Serializable;
import java.util.Arrays;

/** A loss {@code rho(u)} of standardised residuals, with {@code psi} proportional to its slope. */
interface Loss extends Serializable {

  /** {@code rho(u) = u^2}. */
  Loss SQUARE =
      (standardised, weights, curvatures) -> {
        Arrays.fill(weights, 1);
        Arrays.fill(curvatures, 1);
        return Vectors.dot(standardised, standardised);
      };

  /**
   * Fills in {@code psi(u) / u} and {@code psi'(u)}, both 1 at zero, and returns the sum of rho.
   */
  double evaluate(double[] standardised, double[] weights, double[] curvatures);
}
