package io.robroc.regression;

import io.robroc.data.Rows;
import java.util.Optional;

/** A mean function and the rows of one group, ready to be fitted either way. */
public interface Regression {

  /** Least squares, with {@code scale^2 = RSS / (n - q)}. */
  RegressionFit leastSquares();

  /** The MM fit: an S fit with breakdown point one half gives the scale and starts the M step. */
  RegressionFit robust(Efficiency efficiency);

  /** The weights that the robust fit gives the rows for their covariates, if it does. */
  default Optional<Rows.Values> leverage() {
    return Optional.empty();
  }
}
