package io.robroc.data;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * One pass of a {@link Histogram}: counts the parts of some ranges of magnitude, and lists the
 * values in others. A magnitude's key is its bits, which sort as it does.
 */
final class BinPass implements Accumulator<BinPass> {
  /** Leaves the exponent and four bits: a sixteenth of each doubling. */
  private static final int SHIFT = 48;

  private static final int PREFIXES = 1 << 15;

  private final transient Rows.Values values;
  private final transient Plan plan;

  /** For each part and sign: the count, the least key and the greatest key. */
  private final long[] cells;

  private double[] listed = new double[16];
  private int listedCount;

  /**
   * Ascending ranges of keys. Range k has the parts from {@code firstParts[k]} to the next range's,
   * and is listed if it has none.
   *
   * @param firstRanges for each prefix of a key, the first range that does not end before it
   */
  record Plan(long[] lows, long[] highs, int[] firstParts, int[] firstRanges)
      implements Serializable {
    static Plan listAll() {
      return indexed(new long[] {0}, new long[] {Long.MAX_VALUE}, new int[] {0, 0});
    }

    static Plan byLeadingBits() {
      return indexed(
          LongStream.range(0, PREFIXES).map(prefix -> prefix << SHIFT).toArray(),
          LongStream.range(0, PREFIXES).map(prefix -> ((prefix + 1) << SHIFT) - 1).toArray(),
          IntStream.rangeClosed(0, PREFIXES).toArray());
    }

    static Plan of(List<Bin> bins, ToIntFunction<Bin> parts) {
      int[] firstParts = new int[bins.size() + 1];
      for (int k = 0; k < bins.size(); k++) {
        firstParts[k + 1] = firstParts[k] + parts.applyAsInt(bins.get(k));
      }
      return indexed(
          bins.stream().mapToLong(bin -> key(bin.least())).toArray(),
          bins.stream().mapToLong(bin -> key(bin.greatest())).toArray(),
          firstParts);
    }

    private static Plan indexed(long[] lows, long[] highs, int[] firstParts) {
      int[] firstRanges = new int[PREFIXES + 1];
      int range = 0;
      for (int prefix = 0; prefix <= PREFIXES; prefix++) {
        while (range < highs.length - 1 && highs[range] >>> SHIFT < prefix) {
          range++;
        }
        firstRanges[prefix] = range;
      }
      return new Plan(lows, highs, firstParts, firstRanges);
    }

    /** The only range that may hold the key. */
    int rangeNear(long key) {
      int prefix = (int) (key >>> SHIFT);
      int first = firstRanges[prefix];
      if (key <= highs[first]) {
        return first;
      }
      int found = Arrays.binarySearch(highs, first, firstRanges[prefix + 1], key);
      return found >= 0 ? found : -found - 1;
    }
  }

  BinPass(Rows.Values values, Plan plan) {
    this.values = values;
    this.plan = plan;
    cells = new long[6 * plan.firstParts[plan.lows.length]];
    for (int cell = 0; cell < cells.length; cell += 3) {
      cells[cell + 1] = Long.MAX_VALUE;
    }
  }

  @Override
  public void add(Block block) {
    for (double value : values.apply(block)) {
      long key = key(value);
      int range = plan.rangeNear(key);
      long low = plan.lows[range];
      long high = plan.highs[range];
      if (key < low || key > high) {
        continue;
      }
      int parts = plan.firstParts[range + 1] - plan.firstParts[range];
      if (parts == 0) {
        list(value);
        continue;
      }
      int part =
          parts == 1
              ? 0
              : Math.min(parts - 1, (int) ((double) (key - low) * parts / (double) (high - low)));
      int negative = (int) (Double.doubleToRawLongBits(value + 0.0) >>> 63);
      int cell = 6 * (plan.firstParts[range] + part) + 3 * negative;
      cells[cell]++;
      cells[cell + 1] = Math.min(cells[cell + 1], key);
      cells[cell + 2] = Math.max(cells[cell + 2], key);
    }
  }

  @Override
  public void merge(BinPass other) {
    for (int cell = 0; cell < cells.length; cell += 3) {
      cells[cell] += other.cells[cell];
      cells[cell + 1] = Math.min(cells[cell + 1], other.cells[cell + 1]);
      cells[cell + 2] = Math.max(cells[cell + 2], other.cells[cell + 2]);
    }
    for (int i = 0; i < other.listedCount; i++) {
      list(other.listed[i]);
    }
  }

  /** A bin for each part that has values and each magnitude that was listed; parts come first. */
  List<Bin> bins() {
    List<Bin> bins = new ArrayList<>();
    for (int cell = 0; cell < cells.length; cell += 6) {
      if (cells[cell] + cells[cell + 3] > 0) {
        bins.add(new Bin(side(cell + 3), side(cell)));
      }
    }
    // The sign goes last, so that the two values of one magnitude sort side by side.
    long[] sorted =
        Arrays.stream(listed, 0, listedCount)
            .mapToLong(value -> (key(value) << 1 | (value < 0 ? 1 : 0)) ^ Long.MIN_VALUE)
            .sorted()
            .toArray();
    int next = 0;
    while (next < sorted.length) {
      long magnitude = sorted[next] >> 1;
      long[] counts = new long[2];
      for (; next < sorted.length && sorted[next] >> 1 == magnitude; next++) {
        counts[(int) (sorted[next] & 1)]++;
      }
      double size = Double.longBitsToDouble((sorted[next - 1] ^ Long.MIN_VALUE) >>> 1);
      bins.add(new Bin(point(counts[1], size), point(counts[0], size)));
    }
    return bins;
  }

  private Bin.Side side(int cell) {
    return cells[cell] == 0
        ? Bin.Side.EMPTY
        : new Bin.Side(
            cells[cell],
            Double.longBitsToDouble(cells[cell + 1]),
            Double.longBitsToDouble(cells[cell + 2]));
  }

  private static Bin.Side point(long count, double size) {
    return count == 0 ? Bin.Side.EMPTY : new Bin.Side(count, size, size);
  }

  private void list(double value) {
    if (listedCount == listed.length) {
      listed = Arrays.copyOf(listed, 2 * listedCount);
    }
    listed[listedCount++] = value;
  }

  private static long key(double value) {
    return Double.doubleToRawLongBits(value) & Long.MAX_VALUE;
  }
}
