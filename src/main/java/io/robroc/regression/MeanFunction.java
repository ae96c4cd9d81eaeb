package io.robroc.regression;

import io.robroc.data.Block;
import java.io.Serializable;
import java.util.BitSet;

/** The mean of the response, given a row's columns and the coefficients. */
public interface MeanFunction extends Serializable {

  /** A new array with the mean of each row. */
  double[] means(Block block, double[] coefficients);

  /** The derivative of the mean by each coefficient: one column for each, not to be changed. */
  double[][] gradient(Block block, double[] coefficients);

  /** Coefficients in which a nonlinear mean is linear while the others stay; perhaps none. */
  default BitSet partlyLinear() {
    return new BitSet();
  }

  /** A new array with each response less its mean. */
  default double[] residuals(Block block, double[] coefficients) {
    double[] residuals = means(block, coefficients);
    double[] response = block.response();
    for (int i = 0; i < residuals.length; i++) {
      residuals[i] = response[i] - residuals[i];
    }
    return residuals;
  }

  /** The residuals, either in the spare array, which is as long as the block, or in a new one. */
  default double[] residuals(Block block, double[] coefficients, double[] spare) {
    return residuals(block, coefficients);
  }
}
