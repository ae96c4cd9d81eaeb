package io.robroc.regression;

import java.io.Serializable;
import java.util.Arrays;

/** A loss {@code rho(u)} of standardised residuals, with {@code psi} proportional to its slope. */
interface Loss extends Serializable {

  /** {@code rho(u) = u^2}. */
  Loss SQUARE =
      (standardised, losses, weights, curvatures) -> {
        Arrays.fill(weights, 1);
        Arrays.fill(curvatures, 1);
        for (int i = 0; i < losses.length; i++) {
          losses[i] = standardised[i] * standardised[i];
        }
      };

  /** Fills in {@code rho(u)}, and {@code psi(u) / u} and {@code psi'(u)}, which are 1 at zero. */
  void evaluate(double[] standardised, double[] losses, double[] weights, double[] curvatures);
}
