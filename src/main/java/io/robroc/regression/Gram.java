package io.robroc.regression;

import io.robroc.data.Vectors;
import java.io.Serializable;
import java.util.BitSet;

/** The symmetric matrix {@code sum(w_i x_i x_i')}, held as its lower triangle. */
final class Gram implements Serializable {
  private final double[][] lower;

  Gram(int size) {
    lower = new double[size][];
    for (int j = 0; j < size; j++) {
      lower[j] = new double[j + 1];
    }
  }

  /** The last array, as long as the others, is room to work in. */
  void add(double[][] columns, double[] weights, double[] weighted) {
    Loops loops = LoopChoice.forLength(weighted.length);
    for (int j = 0; j < lower.length; j++) {
      // The weight comes first: a zero then cancels a far row before its square can overflow.
      double[] column = columns[j];
      for (int i = 0; i < weighted.length; i++) {
        weighted[i] = weights[i] * column[i];
      }
      for (int k = 0; k <= j; k++) {
        lower[j][k] += loops.dot(weighted, columns[k]);
      }
    }
  }

  void add(double factor, Gram other) {
    for (int j = 0; j < lower.length; j++) {
      Vectors.addTo(lower[j], factor, other.lower[j]);
    }
  }

  void addAt(int row, int column, double value) {
    lower[row][column] += value;
  }

  /** {@code share * this + (1 - share) * other}. */
  Gram blend(double share, Gram other) {
    Gram blend = new Gram(lower.length);
    blend.add(share, this);
    blend.add(1 - share, other);
    return blend;
  }

  /** This matrix with its diagonal multiplied by a factor. */
  Gram inflated(double factor) {
    Gram inflated = new Gram(lower.length);
    inflated.add(1, this);
    for (int j = 0; j < lower.length; j++) {
      inflated.lower[j][j] *= factor;
    }
    return inflated;
  }

  /** This matrix with zeros outside the given rows and columns. */
  Gram restricted(BitSet kept) {
    Gram restricted = new Gram(lower.length);
    for (int j = 0; j < lower.length; j++) {
      for (int k = 0; k <= j; k++) {
        restricted.lower[j][k] = kept.get(j) && kept.get(k) ? lower[j][k] : 0;
      }
    }
    return restricted;
  }

  double diagonal(int index) {
    return lower[index][index];
  }

  Cholesky decompose() {
    return new Cholesky(lower);
  }
}
