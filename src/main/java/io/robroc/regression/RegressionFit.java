package io.robroc.regression;

import io.robroc.rows.Block;
import java.io.Serializable;

/**
 * A fitted mean, and the scale of its errors.
 *
 * @param iterations the steps of the last descent: the M step, or least squares
 */
public record RegressionFit(
    MeanFunction mean, double[] coefficients, double scale, boolean converged, int iterations)
    implements Serializable {

  public double[] means(Block block) {
    return mean.means(block, coefficients);
  }

  /** {@code (y - mean) / scale} for each row. */
  public double[] standardisedResiduals(Block block) {
    double[] residuals = mean.residuals(block, coefficients);
    for (int i = 0; i < residuals.length; i++) {
      residuals[i] /= scale;
    }
    return residuals;
  }
}
