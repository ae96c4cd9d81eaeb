package io.robroc.regression;

import java.util.Arrays;

/** Arithmetic on plain arrays. */
final class Vectors {

  private Vectors() {}

  static double dot(double[] first, double[] second) {
    double sum = 0;
    for (int i = 0; i < first.length; i++) {
      sum += first[i] * second[i];
    }
    return sum;
  }

  /** {@code target += factor * values}. */
  static void addTo(double[] target, double factor, double[] values) {
    for (int i = 0; i < target.length; i++) {
      target[i] += factor * values[i];
    }
  }

  /** A new array, {@code start + factor * direction}. */
  static double[] moved(double[] start, double factor, double[] direction) {
    double[] result = start.clone();
    addTo(result, factor, direction);
    return result;
  }

  static void multiply(double[] target, double factor) {
    for (int i = 0; i < target.length; i++) {
      target[i] *= factor;
    }
  }

  static void multiply(double[] target, double[] factors) {
    for (int i = 0; i < target.length; i++) {
      target[i] *= factors[i];
    }
  }

  static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }

  static double[] filled(int size, double value) {
    double[] values = new double[size];
    Arrays.fill(values, value);
    return values;
  }
}
