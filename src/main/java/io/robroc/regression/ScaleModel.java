package io.robroc.regression;

import io.robroc.data.Block;
import io.robroc.data.Vectors;
import java.io.Serializable;
import java.util.Arrays;

/**
 * How the scale changes with the covariates: by the factor {@code exp(sum(slope_j (z_j -
 * centre_j)))}.
 *
 * @param firstColumn where a block's columns z start, after those of the mean
 */
public record ScaleModel(int firstColumn, double[] slopes, double[] centres)
    implements Serializable {
  public static final ScaleModel CONSTANT = new ScaleModel(0, new double[0], new double[0]);

  public boolean isConstant() {
    return slopes.length == 0;
  }

  /** A column of ones, and then each z less its centre. */
  double[][] centred(Block block) {
    double[][] columns = new double[slopes.length + 1][];
    columns[0] = Vectors.filled(block.size(), 1);
    for (int j = 0; j < slopes.length; j++) {
      columns[j + 1] = Vectors.moved(block.columns()[firstColumn + j], -centres[j], columns[0]);
    }
    return columns;
  }

  double[] factors(Block block) {
    double[] factors = Vectors.filled(block.size(), -Vectors.dot(slopes, centres));
    for (int j = 0; j < slopes.length; j++) {
      Vectors.addTo(factors, slopes[j], block.columns()[firstColumn + j]);
    }
    // Bounded, so that a far row has a scale, and a residual, that are finite.
    Arrays.setAll(factors, i -> Math.exp(Math.max(-200, Math.min(200, factors[i]))));
    return factors;
  }
}
