package io.robroc.estimator.kernel;

import io.robroc.data.Vectors;

/**
 * The points that count at one covariate value, in ascending order of their values.
 *
 * @param offsets their covariates less that value
 * @param shares their Gaussian weights, which sum to one
 */
record Window(double[] offsets, double[] values, double[] shares) {
  static final int NONE = -1;

  /** Lets a sum of equal shares reach one half. */
  private static final double HALF = 0.5 - 1e-12;

  /**
   * Leaves out the points of one subject or of {@link #NONE}, and those whose log weight is so far
   * below the greatest.
   */
  static Window at(Points points, double x, double bandwidth, int without, double negligible) {
    double[] xs = points.xs();
    double[] values = points.values();
    int[] subjects = points.subjects();
    double nearest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < xs.length; i++) {
      double distance = Math.abs(xs[i] - x);
      nearest = distance < nearest && subjects[i] != without ? distance : nearest;
    }
    double rate = 0.5 / (bandwidth * bandwidth);
    int[] near = new int[xs.length];
    int size = 0;
    for (int i = 0; i < xs.length; i++) {
      near[size] = i;
      size += exponent(xs[i] - x, nearest, rate) <= negligible && subjects[i] != without ? 1 : 0;
    }
    Window window = new Window(new double[size], new double[size], new double[size]);
    for (int k = 0; k < size; k++) {
      window.offsets[k] = xs[near[k]] - x;
      window.values[k] = values[near[k]];
      window.shares[k] =
          points.weights()[near[k]] * Math.exp(-exponent(window.offsets[k], nearest, rate));
    }
    Vectors.multiply(window.shares, 1 / Vectors.sum(window.shares));
    return window;
  }

  /** Less that of the nearest point, or all weights would underflow far from the data. */
  private static double exponent(double offset, double nearest, double rate) {
    return (offset * offset - nearest * nearest) * rate;
  }

  /** The index of the weighted median. */
  int middle() {
    int index = 0;
    for (double sum = shares[0]; sum < HALF; sum += shares[index]) {
      index++;
    }
    return index;
  }

  /** The weighted median of the distances from one of the values. */
  double medianDistance(int from) {
    int below = from;
    int above = from + 1;
    int last = from;
    for (double sum = 0; sum < HALF; sum += shares[last]) {
      boolean down =
          above == values.length
              || (below >= 0 && values[from] - values[below] < values[above] - values[from]);
      last = down ? below-- : above++;
    }
    return Math.abs(values[last] - values[from]);
  }
}
