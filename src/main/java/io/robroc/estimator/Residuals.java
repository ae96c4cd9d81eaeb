package io.robroc.estimator;

import io.robroc.data.Block;
import io.robroc.distribution.ResidualDistribution;
import java.io.Serializable;
import java.util.Arrays;

/** One group's standardised residuals, for outliers and diagnostics. */
public interface Residuals extends Serializable {
  ResidualDistribution distribution();

  /** The unit of the residuals, or a typical one where it varies. */
  double scale();

  /** A new array with that of each row, whose marker is on the working scale. */
  double[] of(Block rows);

  /** The weight of each row, which is zero for the rejected. */
  default double[] weights(Block rows) {
    double[] weights = of(rows);
    Arrays.setAll(weights, i -> distribution().weight(weights[i]));
    return weights;
  }
}
