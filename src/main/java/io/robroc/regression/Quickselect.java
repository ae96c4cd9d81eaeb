package io.robroc.regression;

import io.robroc.data.RandomStreams;

/**
 * Quickselect whose partition has no branch. A library's mispredicted branches took a fifth of a
 * small fit.
 */
final class Quickselect {

  private Quickselect() {}

  /** The upper median of the first values, which are reordered. */
  static double median(double[] values, int count) {
    int middle = count / 2;
    int from = 0;
    int to = count;
    for (int round = 0; ; round++) {
      // A fixed place would take quadratic time on the deviations of sorted rows, which form a V.
      double pivot = values[from + (int) (RandomStreams.uniform(round) * (to - from))];
      int split = partition(values, from, to, pivot);
      if (split == from) {
        // The pivot is the least, so its ties are set apart instead.
        split = partition(values, from, to, Math.nextUp(pivot));
        if (middle < split || split == from) {
          return pivot;
        }
      }
      if (middle < split) {
        to = split;
      } else {
        from = split;
      }
    }
  }

  /** Moves the values below a bound to the front, and returns where they end. */
  private static int partition(double[] values, int from, int to, double bound) {
    int end = from;
    for (int i = from; i < to; i++) {
      double value = values[i];
      values[i] = values[end];
      values[end] = value;
      end += value < bound ? 1 : 0;
    }
    return end;
  }
}
