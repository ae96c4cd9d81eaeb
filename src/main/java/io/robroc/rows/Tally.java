package io.robroc.rows;

import java.io.Serializable;
import java.util.Arrays;

/** Distinct values in ascending order, each with the number of rows that have it. */
public record Tally(double[] values, long[] counts) implements Serializable {

  public static Tally of(double... unsorted) {
    double[] values = unsorted.clone();
    Arrays.sort(values);
    long[] counts = new long[values.length];
    int distinct = 0;
    for (double value : values) {
      if (distinct == 0 || value != values[distinct - 1]) {
        values[distinct++] = value;
      }
      counts[distinct - 1]++;
    }
    return new Tally(Arrays.copyOf(values, distinct), Arrays.copyOf(counts, distinct));
  }

  public int size() {
    return values.length;
  }

  public long total() {
    long total = 0;
    for (long count : counts) {
      total += count;
    }
    return total;
  }

  /** The middle value, or the mean of the middle two. */
  public double median() {
    long total = total();
    return valueAt((total - 1) / 2) / 2 + valueAt(total / 2) / 2;
  }

  private double valueAt(long rank) {
    int index = 0;
    for (long passed = counts[0]; passed <= rank; passed += counts[index]) {
      index++;
    }
    return values[index];
  }
}
