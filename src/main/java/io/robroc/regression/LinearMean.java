package io.robroc.regression;

import io.robroc.rows.Block;
import io.robroc.rows.Vectors;

/** The sum of each column times its coefficient. */
public enum LinearMean implements MeanFunction {
  INSTANCE;

  @Override
  public double[] means(Block block, double[] coefficients) {
    double[] means = new double[block.size()];
    for (int j = 0; j < coefficients.length; j++) {
      double coefficient = coefficients[j];
      double[] column = block.columns()[j];
      for (int i = 0; i < means.length; i++) {
        means[i] += coefficient * column[i];
      }
    }
    return means;
  }

  @Override
  public double[][] gradient(Block block, double[] coefficients) {
    return block.columns();
  }

  @Override
  public double[] residuals(Block block, double[] coefficients) {
    double[] residuals = block.response().clone();
    for (int j = 0; j < coefficients.length; j++) {
      Vectors.addTo(residuals, -coefficients[j], block.columns()[j]);
    }
    return residuals;
  }
}
