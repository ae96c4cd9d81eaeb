package io.robroc.regression;

import io.robroc.data.Block;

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
    return residuals(block, coefficients, new double[block.size()]);
  }

  @Override
  public double[] residuals(Block block, double[] coefficients, double[] spare) {
    double[][] columns = block.columns();
    double[] rest = block.response();
    // Two columns at a time halve the writes; an odd one is paired with nothing.
    for (int j = 0; j < coefficients.length; j += 2) {
      int next = Math.min(j + 1, coefficients.length - 1);
      subtract(
          rest,
          coefficients[j],
          columns[j],
          next > j ? coefficients[next] : 0,
          columns[next],
          spare);
      rest = spare;
    }
    return rest == spare ? spare : rest.clone();
  }

  private static void subtract(
      double[] from, double a, double[] first, double b, double[] second, double[] result) {
    for (int i = 0; i < result.length; i++) {
      result[i] = from[i] - a * first[i] - b * second[i];
    }
  }
}
