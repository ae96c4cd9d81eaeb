package io.robroc.regression;

import io.robroc.data.Rows;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The sum of {@code v rho((y - mean) / scale)} over rows, as a function of the coefficients.
 *
 * @param rowWeights what multiplies each row's sample weight to give its v, if anything does
 */
record Objective(MeanFunction mean, Loss loss, double scale, Rows.@Nullable Values rowWeights)
    implements Serializable {
  Objective(MeanFunction mean, Loss loss, double scale) {
    this(mean, loss, scale, null);
  }

  /** The value and derivatives at some coefficients, in one pass. */
  QuadraticModel expand(Rows rows, double[] coefficients, QuadraticModel.Matrices wanted) {
    QuadraticModel.Matrices unbent =
        wanted == QuadraticModel.Matrices.BENT && mean == LinearMean.INSTANCE
            ? QuadraticModel.Matrices.BOTH
            : wanted;
    // Least squares has one matrix for both.
    QuadraticModel.Matrices needed =
        unbent == QuadraticModel.Matrices.BOTH && loss == Loss.SQUARE
            ? QuadraticModel.Matrices.REWEIGHTED
            : unbent;
    return rows.fold(() -> new QuadraticModel(this, coefficients, needed));
  }
}
