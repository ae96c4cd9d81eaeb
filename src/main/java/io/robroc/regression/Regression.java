package io.robroc.regression;

/** A mean function and the rows of one group, ready to be fitted either way. */
public interface Regression {

  /** Least squares, with {@code scale^2 = RSS / (n - q)}. */
  RegressionFit leastSquares();

  /** The MM fit: an S fit with breakdown point one half gives the scale and starts the M step. */
  RegressionFit robust(Efficiency efficiency);
}
