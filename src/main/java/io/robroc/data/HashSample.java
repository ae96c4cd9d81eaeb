package io.robroc.data;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * A systematic sample along the order of the rows' hashes. The rows' chances are laid end to end,
 * in integers so that sums are exact, and a row is taken for each whole number that falls on it.
 * Equal rows lie together and so are taken in proportion, which a test of each row's own hash would
 * not do. Each pass narrows the cells of hashes that the numbers fall in, until those can be
 * listed.
 */
final class HashSample {
  private static final long UNIT = 1L << 32;
  private static final int MAX_CELL_BITS = 18;
  private static final int LISTED = 1 << 16;

  /**
   * One of the whole numbers: the prefix of the hashes around it, and how far into them it lies.
   */
  private record Point(long prefix, long offset) {}

  /** The rows whose hashes start with one of these ascending prefixes, of so many bits. */
  private record Cells(Rows.Values chances, long seed, long[] prefixes, int bits, BitSet endings)
      implements Serializable {
    /**
     * Most rows are in no cell, and a look at the last bits of their prefix spares them a search.
     */
    private static final int ENDING = (1 << 18) - 1;

    static Cells of(Rows.Values chances, long seed, long[] prefixes, int bits) {
      BitSet endings = new BitSet();
      Arrays.stream(prefixes).forEach(prefix -> endings.set((int) (prefix & ENDING)));
      return new Cells(chances, seed, prefixes, bits, endings);
    }

    void visit(Block block, Visitor visitor) {
      long[] hashes = new long[block.size()];
      Arrays.fill(hashes, seed);
      for (double[] column : block.without(Role.WEIGHT).arrays()) {
        stir(hashes, column);
      }
      if (block.has(Role.WEIGHT)) {
        // Rounded, since their mean depends on the order of its sum. A weight of 1 is as none.
        double[] weights = block.weights();
        Arrays.setAll(
            hashes,
            i -> hashes[i] + Float.floatToIntBits((float) weights[i]) - Float.floatToIntBits(1));
      }
      int[] rows = new int[hashes.length];
      int count = 0;
      for (int i = 0; i < hashes.length; i++) {
        hashes[i] = RandomStreams.mix(hashes[i]);
        if (endings.get((int) (prefix(hashes[i]) & ENDING))) {
          rows[count++] = i;
        }
      }
      rows = count == rows.length ? rows : Arrays.copyOf(rows, count);
      double[] weights = chances.apply(rows.length == hashes.length ? block : block.select(rows));
      for (int k = 0; k < rows.length; k++) {
        int cell = Arrays.binarySearch(prefixes, prefix(hashes[rows[k]]));
        if (cell >= 0) {
          visitor.visit(
              rows[k],
              cell,
              hashes[rows[k]] >>> 1,
              (long) Math.ceil(Math.min(1, weights[k]) * UNIT));
        }
      }
    }

    /** A step that loses nothing, and that brings the high bits, where doubles differ, down too. */
    private static void stir(long[] hashes, double[] column) {
      for (int i = 0; i < hashes.length; i++) {
        long value = hashes[i] ^ Double.doubleToRawLongBits(column[i] + 0.0);
        hashes[i] = (value ^ (value >>> 32)) * 0xbf58476d1ce4e5b9L;
      }
    }

    private long prefix(long hash) {
      return hash >>> 1 >>> (63 - bits);
    }
  }

  private interface Visitor {
    void visit(int row, int cell, long hash, long weight);
  }

  private HashSample() {}

  static Block draw(Rows rows, Rows.Values chances, long seed) {
    Cells cells = Cells.of(chances, seed, new long[] {0}, 0);
    List<Point> points = List.of();
    double rowsInCells = (double) rows.count();
    while (rowsInCells > LISTED && cells.prefixes.length < LISTED) {
      Cells coarse = cells;
      int more =
          Math.max(1, MAX_CELL_BITS - 64 + Long.numberOfLeadingZeros(cells.prefixes.length - 1L));
      long[] weights = rows.fold(() -> new Weights(coarse, more)).sums;
      points =
          narrow(
              cells.bits == 0 ? evenlySpaced(Arrays.stream(weights).sum(), seed) : points,
              cells,
              weights,
              more);
      cells =
          Cells.of(
              chances,
              seed,
              points.stream().mapToLong(Point::prefix).distinct().toArray(),
              cells.bits + more);
      rowsInCells = Math.scalb((double) rows.count() * cells.prefixes.length, -cells.bits);
    }
    Cells fine = cells;
    SortedMap<Long, Entry> entries = rows.fold(() -> new Listing(fine)).entries;
    return pick(
        fine.bits == 0
            ? evenlySpaced(entries.values().stream().mapToLong(Entry::weight).sum(), seed)
            : points,
        fine,
        entries);
  }

  private static List<Point> evenlySpaced(long total, long seed) {
    return LongStream.iterate(
            RandomStreams.of(seed).nextLong(UNIT),
            offset -> offset < total,
            offset -> offset + UNIT)
        .mapToObj(offset -> new Point(0, offset))
        .toList();
  }

  private static List<Point> narrow(List<Point> points, Cells cells, long[] weights, int more) {
    long[] before = new long[weights.length + 1];
    for (int k = 0; k < weights.length; k++) {
      before[k + 1] = before[k] + weights[k];
    }
    List<Point> narrowed = new ArrayList<>();
    int part = 0;
    for (Point point : points) {
      long position =
          before[Arrays.binarySearch(cells.prefixes, point.prefix) << more] + point.offset;
      while (before[part + 1] <= position) {
        part++;
      }
      narrowed.add(
          new Point(point.prefix << more | (part & ((1 << more) - 1)), position - before[part]));
    }
    return narrowed;
  }

  private static Block pick(List<Point> points, Cells cells, SortedMap<Long, Entry> entries) {
    List<double[]> picked = new ArrayList<>();
    int next = 0;
    long prefix = 0;
    long passed = 0;
    for (Map.Entry<Long, Entry> entry : entries.entrySet()) {
      long own = entry.getKey() >>> (63 - cells.bits);
      passed = (own == prefix ? passed : 0) + entry.getValue().weight;
      prefix = own;
      for (;
          next < points.size()
              && points.get(next).prefix == prefix
              && points.get(next).offset < passed;
          next++) {
        picked.add(entry.getValue().values);
      }
    }
    Entry any = entries.values().iterator().next();
    double[][] arrays = new double[any.values.length][];
    Arrays.setAll(arrays, j -> picked.stream().mapToDouble(row -> row[j]).toArray());
    return Block.ofArrays(arrays, any.roles);
  }

  /** The weight in each part of each cell. */
  private static final class Weights implements Accumulator<Weights> {
    private final transient Cells cells;
    private final int more;
    private final long[] sums;

    Weights(Cells cells, int more) {
      this.cells = cells;
      this.more = more;
      sums = new long[cells.prefixes.length << more];
    }

    @Override
    public void add(Block block) {
      int shift = 63 - cells.bits - more;
      cells.visit(
          block,
          (row, cell, hash, weight) ->
              sums[cell << more | (int) ((hash >>> shift) & ((1 << more) - 1))] += weight);
    }

    @Override
    public void merge(Weights other) {
      Arrays.setAll(sums, k -> sums[k] + other.sums[k]);
    }
  }

  /** Equal rows: their {@link Block#arrays}, and their weight together. */
  private record Entry(double[] values, List<Role> roles, long weight) implements Serializable {
    Entry plus(Entry other) {
      return new Entry(values, roles, weight + other.weight);
    }
  }

  /** The rows in the cells, by hash. */
  private static final class Listing implements Accumulator<Listing> {
    private final transient Cells cells;
    private final SortedMap<Long, Entry> entries = new TreeMap<>();

    Listing(Cells cells) {
      this.cells = cells;
    }

    @Override
    public void add(Block block) {
      double[][] arrays = block.arrays();
      List<Role> roles = List.copyOf(block.roles().keySet());
      cells.visit(
          block,
          (row, cell, hash, weight) -> {
            double[] values = Stream.of(arrays).mapToDouble(array -> array[row]).toArray();
            entries.merge(hash, new Entry(values, roles, weight), Entry::plus);
          });
    }

    @Override
    public void merge(Listing other) {
      other.entries.forEach((hash, entry) -> entries.merge(hash, entry, Entry::plus));
    }
  }
}
