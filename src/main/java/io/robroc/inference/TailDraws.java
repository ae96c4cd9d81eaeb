package io.robroc.inference;

import io.robroc.data.Vectors;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The few least and greatest draws of each of many estimates, which is all that percentiles need.
 */
final class TailDraws implements Serializable {
  private final int kept;
  private final int[] counts;

  /** For each estimate, its least values ascending; and the negatives of its greatest likewise. */
  private final double[] least;

  private final double[] greatest;

  TailDraws(int estimates, int kept) {
    this.kept = kept;
    counts = new int[estimates];
    least = Vectors.filled(estimates * kept, Double.POSITIVE_INFINITY);
    greatest = least.clone();
  }

  /** A NaN is no draw of its estimate. */
  void add(double[] draw) {
    for (int k = 0; k < draw.length; k++) {
      if (!Double.isNaN(draw[k])) {
        counts[k]++;
        insert(least, k, draw[k]);
        insert(greatest, k, -draw[k]);
      }
    }
  }

  TailDraws merge(TailDraws other) {
    Arrays.setAll(counts, k -> counts[k] + other.counts[k]);
    for (int place = 0; place < least.length; place++) {
      insert(least, place / kept, other.least[place]);
      insert(greatest, place / kept, other.greatest[place]);
    }
    return this;
  }

  int count(int estimate) {
    return counts[estimate];
  }

  /** The draws of a rank, from 1, from each end. */
  Inference.Bounds at(int estimate, int rank) {
    return new Inference.Bounds(
        least[estimate * kept + rank - 1], 0 - greatest[estimate * kept + rank - 1]);
  }

  private void insert(double[] values, int estimate, double value) {
    int first = estimate * kept;
    int place = first + kept - 1;
    if (value < values[place]) {
      for (; place > first && value < values[place - 1]; place--) {
        values[place] = values[place - 1];
      }
      values[place] = value;
    }
  }
}
