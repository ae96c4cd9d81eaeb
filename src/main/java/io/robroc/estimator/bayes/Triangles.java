package io.robroc.estimator.bayes;

import io.robroc.data.Vectors;

/** Small symmetric matrices, held as the lower triangles that {@link Cholesky} takes. */
final class Triangles {
  private Triangles() {}

  static double[][] diagonal(int size, double value) {
    double[][] matrix = new double[size][];
    for (int j = 0; j < size; j++) {
      matrix[j] = new double[j + 1];
      matrix[j][j] = value;
    }
    return matrix;
  }

  /** A new matrix, {@code factor A + diagonal I}. */
  static double[][] scaled(double[][] matrix, double factor, double diagonal) {
    double[][] scaled = diagonal(matrix.length, diagonal);
    for (int j = 0; j < matrix.length; j++) {
      Vectors.addTo(scaled[j], factor, matrix[j]);
    }
    return scaled;
  }

  /** {@code A += factor v v'}. */
  static void addSquare(double[][] matrix, double factor, double[] vector) {
    for (int j = 0; j < matrix.length; j++) {
      Vectors.addTo(matrix[j], factor * vector[j], vector);
    }
  }

  static double[] times(double[][] matrix, double[] vector) {
    double[] product = new double[vector.length];
    for (int j = 0; j < product.length; j++) {
      for (int k = 0; k < product.length; k++) {
        product[j] += (k <= j ? matrix[j][k] : matrix[k][j]) * vector[k];
      }
    }
    return product;
  }
}
