package io.robroc.residuals;

import java.util.Arrays;

/**
 * Counts the sorted values that are at most a bound, in constant time where they are evenly spread.
 * Equal-width buckets tell where to look. A curve makes hundreds of such counts, and a merge would
 * mispredict a branch at most of them.
 */
final class RankIndex {
  private static final int BUCKETS_PER_VALUE = 32;
  private static final int MAX_BUCKETS = 1 << 20;

  /** The buckets reach this many interquartile ranges beyond the quartiles, at most. */
  private static final double REACH = 10;

  /** The values, and then two that no bound reaches. */
  private final double[] values;

  private final double origin;
  private final double bucketsPerUnit;
  private final int lastBucket;

  /** The number of values in the buckets before each. */
  private final int[] before;

  RankIndex(double[] ascending) {
    int size = ascending.length;
    values = Arrays.copyOf(ascending, size + 2);
    Arrays.fill(values, size, size + 2, Double.NaN);
    double lower = ascending[size / 4];
    double upper = ascending[size - 1 - size / 4];
    origin = Math.max(ascending[0], lower - REACH * (upper - lower));
    double width = Math.min(ascending[size - 1], upper + REACH * (upper - lower)) - origin;
    lastBucket = (int) Math.min(MAX_BUCKETS, (long) BUCKETS_PER_VALUE * size);
    bucketsPerUnit = width > 0 ? lastBucket / width : 0;
    before = new int[lastBucket + 2];
    for (double value : ascending) {
      before[bucket(value) + 1]++;
    }
    for (int k = 1; k < before.length; k++) {
      before[k] += before[k - 1];
    }
  }

  int countUpTo(double bound) {
    int bucket = bucket(bound);
    int count = before[bucket];
    // The sign bit, since this comparison goes either way at random.
    count +=
        (int) (Double.doubleToRawLongBits(values[count] - bound) >>> 63)
            & ((count - before[bucket + 1]) >>> 31);
    if (values[count] <= bound) {
      int found = Arrays.binarySearch(values, count, before[bucket + 1], bound + 0.0);
      count = found >= 0 ? found + 1 : -found - 1;
    }
    return count;
  }

  private int bucket(double value) {
    return Math.max(0, Math.min(lastBucket, (int) ((value - origin) * bucketsPerUnit)));
  }
}
