package io.robroc.regression;

import io.robroc.data.Block;
import io.robroc.data.Vectors;
import java.io.Serializable;

/**
 * A fitted mean, and the scale of its errors.
 *
 * @param iterations the steps of the last descent: the M step, or least squares
 */
public record RegressionFit(
    MeanFunction mean,
    double[] coefficients,
    double scale,
    ScaleModel scaleModel,
    boolean converged,
    int iterations)
    implements Serializable {

  private static final double FARTHEST = 1e300;

  /** A fit with a constant scale. */
  public RegressionFit(
      MeanFunction mean, double[] coefficients, double scale, boolean converged, int iterations) {
    this(mean, coefficients, scale, ScaleModel.CONSTANT, converged, iterations);
  }

  /** Each row's scale. */
  public double[] scales(Block block) {
    if (scaleModel.isConstant()) {
      return Vectors.filled(block.size(), scale);
    }
    double[] scales = scaleModel.factors(block);
    Vectors.multiply(scales, scale);
    return scales;
  }

  public double[] means(Block block) {
    return mean.means(block, coefficients);
  }

  /** {@code (y - mean) / scale} for each row. */
  public double[] standardisedResiduals(Block block) {
    double[] residuals = mean.residuals(block, coefficients);
    double[] scales = scaleModel.isConstant() ? null : scales(block);
    for (int i = 0; i < residuals.length; i++) {
      // A nonlinear mean may overflow at a far row, which is then an outlier like any other.
      residuals[i] =
          Math.max(
              -FARTHEST, Math.min(FARTHEST, residuals[i] / (scales == null ? scale : scales[i])));
    }
    return residuals;
  }
}
