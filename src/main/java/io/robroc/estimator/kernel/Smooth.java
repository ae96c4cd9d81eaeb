package io.robroc.estimator.kernel;

import io.robroc.data.Block;
import io.robroc.estimator.Stored;
import io.robroc.roc.LocationScale;
import java.io.Serializable;
import java.util.Arrays;

/** A group's mean and scale as functions of the covariate. */
interface Smooth extends Serializable {
  LocationScale at(double x);

  /** The covariate values that it was made from, ascending or not. */
  double[] fittedAt();

  /** Of a block whose one column is the covariate. */
  default double[] residuals(Block rows) {
    double[] residuals = new double[rows.size()];
    Arrays.setAll(residuals, i -> at(rows.columns()[0][i]).standardise(rows.response()[i]));
    return residuals;
  }

  /** Adds it to a state, and returns that. */
  Stored putIn(Stored state);
}
