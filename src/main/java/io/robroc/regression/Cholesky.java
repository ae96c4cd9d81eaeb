package io.robroc.regression;

import java.util.BitSet;
import java.util.OptionalInt;
import java.util.random.RandomGenerator;

/**
 * The decomposition {@code L L'} of a symmetric matrix, which passes over each column that depends
 * on earlier ones. Commons Math stops at such a column without naming it; here the user is told
 * which term is collinear, and a fit goes on while a rare level's rows have no weight.
 */
public final class Cholesky {
  /** The share of a column's sum of squares that earlier columns must leave unexplained. */
  private static final double INDEPENDENCE = 1e-11;

  private final double[][] factor;
  private final BitSet dependent = new BitSet();

  /** Row j of the lower triangle has j + 1 values. */
  public Cholesky(double[][] lower) {
    factor = new double[lower.length][];
    for (int j = 0; j < lower.length; j++) {
      double[] row = lower[j].clone();
      double unexplained = row[j] - forward(row, j);
      if (unexplained > INDEPENDENCE * Math.abs(row[j])) {
        row[j] = Math.sqrt(unexplained);
      } else {
        dependent.set(j);
      }
      factor[j] = row;
    }
  }

  public int rank() {
    return factor.length - dependent.cardinality();
  }

  OptionalInt firstDependentColumn() {
    return dependent.stream().findFirst();
  }

  /** {@code A^-1 b}, with zero for each dependent column. */
  public double[] solve(double[] vector) {
    double[] solution = vector.clone();
    forward(solution, solution.length);
    return backward(solution);
  }

  /** A normal vector with mean zero and covariance {@code A^-1}. */
  public double[] drawNormal(RandomGenerator random) {
    double[] values = new double[factor.length];
    for (int j = 0; j < values.length; j++) {
      values[j] = random.nextGaussian();
    }
    return backward(values);
  }

  /** Replaces the values by {@code L'^-1} times them. */
  private double[] backward(double[] values) {
    for (int j = values.length - 1; j >= 0; j--) {
      if (!dependent.get(j)) {
        values[j] /= factor[j][j];
        for (int k = 0; k < j; k++) {
          values[k] -= dependent.get(k) ? 0 : factor[j][k] * values[j];
        }
      }
    }
    return values;
  }

  /** {@code b' A^-1 b}. */
  public double inverseForm(double[] vector) {
    return forward(vector.clone(), vector.length);
  }

  /** Replaces the first values by {@code L^-1} times them, and returns their sum of squares. */
  private double forward(double[] values, int count) {
    double squares = 0;
    for (int j = 0; j < count; j++) {
      double rest = values[j];
      for (int k = 0; k < j; k++) {
        rest -= factor[j][k] * values[k];
      }
      values[j] = dependent.get(j) ? 0 : rest / factor[j][j];
      squares += values[j] * values[j];
    }
    return squares;
  }
}
