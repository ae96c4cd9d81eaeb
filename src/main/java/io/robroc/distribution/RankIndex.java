package io.robroc.distribution;

import java.util.Arrays;

/**
 * Counts the sorted values that are at most a bound, in constant time where they are evenly spread.
 * Most of its equal-width buckets are empty, and hold the answer. A curve makes hundreds of such
 * counts, and a merge would mispredict a branch at most of them.
 */
final class RankIndex {
  /** A bit above every count. */
  private static final int NEAR_BIT = 30;

  private static final int NEAR = 1 << NEAR_BIT;

  private static final int BUCKETS_PER_VALUE = 32;
  private static final int MAX_BUCKETS = 1 << 20;

  /** The buckets reach this many interquartile ranges beyond the quartiles, at most. */
  private static final double REACH = 10;

  /** Empty buckets at each end, which answer for bounds beyond all values. */
  private static final int SPARE = 2;

  private final double[] values;
  private final double origin;
  private final double bucketsPerUnit;
  private final int lastBucket;
  private final double clearance;

  /** The number of values before each bucket, plus {@link #NEAR} if one is in it or near it. */
  private final int[] before;

  RankIndex(double[] ascending) {
    int size = ascending.length;
    values = ascending;
    double lower = ascending[size / 4];
    double upper = ascending[size - 1 - size / 4];
    double lowest = Math.max(ascending[0], lower - REACH * (upper - lower));
    double width = Math.min(ascending[size - 1], upper + REACH * (upper - lower)) - lowest;
    int inner = (int) Math.min(MAX_BUCKETS, (long) BUCKETS_PER_VALUE * size);
    bucketsPerUnit = width > 0 ? inner / width : 0;
    origin = lowest - SPARE * width / inner;
    lastBucket = inner + 2 * SPARE;
    clearance = width / inner / 256;
    before = new int[lastBucket + 2];
    int filled = 0;
    for (int rank = 0; rank < size; rank++) {
      int next = bucket(values[rank]) + 1;
      Arrays.fill(before, filled, next, rank);
      filled = next;
    }
    Arrays.fill(before, filled, before.length, size);
    for (double value : values) {
      for (int k = bucket(value - 2 * clearance); k <= bucket(value + 2 * clearance); k++) {
        before[k] |= NEAR;
      }
    }
  }

  int countUpTo(double bound) {
    int bucket = bucket(bound);
    int count = before[bucket];
    return count < NEAR ? count : search(count - NEAR, before[bucket + 1] & ~NEAR, bound);
  }

  /**
   * Writes {@code byCount[countUpTo(offset + factor * bound)]} for a run of at most 64 bounds,
   * without a branch. That is right for all that lie further than the {@link #clearance} from every
   * value.
   *
   * @return a bit for each bound that may not; the lowest is the last bound's
   */
  long glance(
      double[] bounds,
      int from,
      int to,
      double offset,
      double factor,
      double[] byCount,
      double[] into) {
    long near = 0;
    for (int k = from; k < to; k++) {
      int entry = before[bucket(offset + factor * bounds[k])];
      into[k] = byCount[entry & ~NEAR];
      near = near + near + (entry >>> NEAR_BIT);
    }
    return near;
  }

  double clearance() {
    return clearance;
  }

  private int search(int from, int to, double bound) {
    if (to - from == 1) {
      // The sign bit, since this comparison goes either way at random.
      return to - (int) (Double.doubleToRawLongBits(bound - values[from] + 0.0) >>> 63);
    }
    int found = Arrays.binarySearch(values, from, to, bound + 0.0);
    return found >= 0 ? found + 1 : -found - 1;
  }

  private int bucket(double value) {
    return Math.max(0, Math.min(lastBucket, (int) ((value - origin) * bucketsPerUnit)));
  }
}
