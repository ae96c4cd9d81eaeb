package io.robroc.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Distinct values in ascending order, each with the number of rows that have it.
 *
 * @param masses the sum of those rows' sample weights; empty if they have none
 */
public record Tally(double[] values, long[] counts, double[] masses) implements Serializable {
  public Tally(double[] values, long[] counts) {
    this(values, counts, new double[0]);
  }

  /** What a value counts for. */
  public double mass(int index) {
    return masses.length == 0 ? (double) counts[index] : masses[index];
  }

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

  /** Lets their midrange stand for the values of each sign in each of some ascending bins. */
  public static Tally ofMidranges(List<Bin> bins) {
    DoubleStream.Builder values = DoubleStream.builder();
    LongStream.Builder counts = LongStream.builder();
    for (int step = -bins.size(); step < bins.size(); step++) {
      Bin.Side side = step < 0 ? bins.get(-step - 1).negative() : bins.get(step).positive();
      if (side.count() > 0) {
        double middle =
            side.hasWidth() ? side.least() + (side.greatest() - side.least()) / 2 : side.least();
        values.add(step < 0 ? -middle : middle);
        counts.add(side.count());
      }
    }
    return new Tally(values.build().toArray(), counts.build().toArray());
  }

  /** The index of the value that most rows have; the first of several. */
  public int commonest() {
    int commonest = 0;
    for (int i = 1; i < counts.length; i++) {
      commonest = counts[i] > counts[commonest] ? i : commonest;
    }
    return commonest;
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
    return quantile(0.5);
  }

  public double totalMass() {
    return masses.length == 0 ? (double) total() : Vectors.sum(masses);
  }

  /** Kish's (1965) number of rows of equal weight that would tell as much. */
  public double effectiveRows() {
    return Math.pow(totalMass(), 2)
        / IntStream.range(0, size())
            .mapToDouble(i -> Math.pow(mass(i), 2) / (double) counts[i])
            .sum();
  }

  /**
   * The mean of the quantile function over the weight of one row. Without weights that is R's
   * default.
   */
  public double quantile(double probability) {
    double unit = totalMass() / (double) total();
    double rank = probability * (double) (total() - 1);
    int index = 0;
    double passed = mass(0) / unit;
    while (passed <= rank && index < size() - 1) {
      passed += mass(++index) / unit;
    }
    double quantile = values[index];
    for (; passed < rank + 1 && index < size() - 1; passed += mass(++index) / unit) {
      quantile += (rank - (passed - 1)) * (values[index + 1] - values[index]);
    }
    return quantile;
  }

  /** Through a rising function; values that it rounds to one are merged. */
  public Tally map(DoubleUnaryOperator function) {
    double[] mapped = new double[values.length];
    long[] merged = new long[values.length];
    double[] weights = new double[values.length];
    int size = 0;
    for (int i = 0; i < values.length; i++) {
      double value = function.applyAsDouble(values[i]);
      if (size == 0 || value != mapped[size - 1]) {
        mapped[size++] = value;
      }
      merged[size - 1] += counts[i];
      weights[size - 1] += mass(i);
    }
    return new Tally(
        Arrays.copyOf(mapped, size),
        Arrays.copyOf(merged, size),
        Arrays.copyOf(weights, Math.min(size, masses.length)));
  }
}
