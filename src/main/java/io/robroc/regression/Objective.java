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
  Expansion expand(Rows rows, double[] coefficients, Expansion.Matrices wanted) {
    Expansion.Matrices unbent =
        wanted == Expansion.Matrices.BENT && mean == LinearMean.INSTANCE
            ? Expansion.Matrices.BOTH
            : wanted;
    // Least squares has one matrix for both.
    Expansion.Matrices needed =
        unbent == Expansion.Matrices.BOTH && loss == Loss.SQUARE
            ? Expansion.Matrices.REWEIGHTED
            : unbent;
    return rows.fold(() -> new Expansion(this, coefficients, needed));
  }
}
