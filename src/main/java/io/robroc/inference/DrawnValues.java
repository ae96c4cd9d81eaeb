package io.robroc.inference;

import io.robroc.data.Vectors;
import io.robroc.sampling.Bounds;
import java.io.Serializable;
import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The draws of one figure's values: the few least and greatest of each, which is all that
 * percentiles need, their variance, how many lie on each side of a mark, and perhaps the whole
 * draws. Runs of draws merge in any order.
 */
final class DrawnValues implements Serializable {
  private final boolean keepsAll;
  private final SortedMap<Integer, double[]> whole = new TreeMap<>();
  private final int kept;
  private final int[] counts;
  private final double[] marks;
  private final int[] below;
  private final int[] above;
  private final double[] means;

  /** The sums of squares about the means. */
  private final double[] squares;

  /** For each estimate, its least values ascending; and the negatives of its greatest likewise. */
  private final double[] least;

  private final double[] greatest;

  DrawnValues(double[] marks, int kept, boolean keepsAll) {
    int estimates = marks.length;
    this.marks = marks;
    below = new int[estimates];
    above = new int[estimates];
    this.keepsAll = keepsAll;
    this.kept = kept;
    counts = new int[estimates];
    means = new double[estimates];
    squares = new double[estimates];
    least = Vectors.filled(estimates * kept, Double.POSITIVE_INFINITY);
    greatest = least.clone();
  }

  /** A NaN is no draw of its estimate. */
  void add(int number, double[] draw) {
    if (keepsAll) {
      whole.put(number, draw);
    }
    for (int k = 0; k < draw.length; k++) {
      if (!Double.isNaN(draw[k])) {
        pool(k, 1, draw[k], 0);
        below[k] += draw[k] < marks[k] ? 1 : 0;
        above[k] += draw[k] > marks[k] ? 1 : 0;
        insert(least, k, draw[k]);
        insert(greatest, k, -draw[k]);
      }
    }
  }

  DrawnValues merge(DrawnValues other) {
    whole.putAll(other.whole);
    Arrays.setAll(below, k -> below[k] + other.below[k]);
    Arrays.setAll(above, k -> above[k] + other.above[k]);
    IntStream.range(0, size())
        .filter(k -> other.counts[k] > 0)
        .forEach(k -> pool(k, other.counts[k], other.means[k], other.squares[k]));
    for (int place = 0; place < least.length; place++) {
      insert(least, place / kept, other.least[place]);
      insert(greatest, place / kept, other.greatest[place]);
    }
    return this;
  }

  int size() {
    return counts.length;
  }

  /** By their numbers. */
  SortedMap<Integer, double[]> whole() {
    return whole;
  }

  /** Those of one estimate, in their order. */
  double[] sequence(int estimate) {
    return whole.values().stream().mapToDouble(draw -> draw[estimate]).toArray();
  }

  double[] sorted(int estimate) {
    return Arrays.stream(sequence(estimate))
        .filter(value -> !Double.isNaN(value))
        .sorted()
        .toArray();
  }

  int count(int estimate) {
    return counts[estimate];
  }

  double mark(int estimate) {
    return marks[estimate];
  }

  int below(int estimate) {
    return below[estimate];
  }

  int above(int estimate) {
    return above[estimate];
  }

  /** The draws of a rank, from 1, from each end. */
  Bounds at(int estimate, int rank) {
    // To 28 bits, so that the order in which runs were merged does not show.
    long error =
        Double.doubleToLongBits(Math.sqrt(squares[estimate] / (counts[estimate] - 1))) + (1L << 23);
    return new Bounds(
        least[estimate * kept + rank - 1],
        0 - greatest[estimate * kept + rank - 1],
        Double.longBitsToDouble(error >> 24 << 24));
  }

  /** Chan, Golub and LeVeque's (1983) update. */
  private void pool(int estimate, int count, double mean, double sumOfSquares) {
    double gap = mean - means[estimate];
    double share = count / (double) (counts[estimate] + count);
    squares[estimate] += sumOfSquares + gap * gap * counts[estimate] * share;
    means[estimate] += gap * share;
    counts[estimate] += count;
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
