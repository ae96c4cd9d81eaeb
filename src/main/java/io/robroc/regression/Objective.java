package io.robroc.regression;

import io.robroc.rows.Rows;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The sum of {@code v rho((y - mean) / scale)} over rows, as a function of the coefficients.
 *
 * @param rowWeights each row's v; null where all are 1
 */
record Objective(MeanFunction mean, Loss loss, double scale, Rows.@Nullable Values rowWeights)
    implements Serializable {
  Objective(MeanFunction mean, Loss loss, double scale) {
    this(mean, loss, scale, null);
  }

  /** The value and derivatives at some coefficients, in one pass. */
  Expansion expand(Rows rows, double[] coefficients) {
    return expand(rows, coefficients, false);
  }

  /** With {@code bending}, Newton's matrix includes the mean's second derivatives, at a cost. */
  Expansion expand(Rows rows, double[] coefficients, boolean bending) {
    return rows.fold(
        () -> new Expansion(this, coefficients, bending && mean != LinearMean.INSTANCE));
  }
}
