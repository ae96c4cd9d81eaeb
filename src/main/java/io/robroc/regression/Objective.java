package io.robroc.regression;

import io.robroc.rows.Rows;
import java.io.Serializable;

/** The sum of {@code rho((y - mean) / scale)} over rows, as a function of the coefficients. */
record Objective(MeanFunction mean, Loss loss, double scale) implements Serializable {

  /** The value and derivatives at some coefficients, in one pass. */
  Expansion expand(Rows rows, double[] coefficients) {
    return rows.fold(() -> new Expansion(this, coefficients));
  }
}
