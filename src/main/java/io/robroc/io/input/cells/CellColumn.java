package io.robroc.io.input.cells;

import io.robroc.roc.MarkerScale;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** One column of a batch of rows. Its arrays are shared, and nobody writes to them. */
public sealed interface CellColumn {
  int size();

  BitSet missing();

  /** NaN where a cell is missing or is no number. */
  double[] numbers();

  Coded coded();

  /** With the cells of some rows missing. */
  CellColumn without(BitSet rows);

  /** The {@link #numbers}, with a {@link CensoredValue} at {@link MarkerScale#BEYOND_LIMIT}. */
  default double[] markers() {
    return numbers();
  }

  /** The same, with each such value at the nearest number beyond its limit. */
  default double[] stated() {
    return numbers();
  }

  /** Numbers, with NaN for the missing. */
  record Doubles(double[] numbers) implements CellColumn {
    @Override
    public CellColumn without(BitSet rows) {
      double[] kept = numbers.clone();
      rows.stream().forEach(row -> kept[row] = Double.NaN);
      return new Doubles(kept);
    }

    @Override
    public int size() {
      return numbers.length;
    }

    @Override
    public BitSet missing() {
      BitSet missing = new BitSet();
      for (int i = 0; i < numbers.length; i++) {
        if (Double.isNaN(numbers[i])) {
          missing.set(i);
        }
      }
      return missing;
    }

    @Override
    public Coded coded() {
      return Coded.of(numbers.length, i -> Double.isNaN(numbers[i]) ? null : numbers[i]);
    }
  }

  /** Integers, which may be too long for a double. */
  record Longs(long[] values, BitSet missing) implements CellColumn {
    @Override
    public CellColumn without(BitSet rows) {
      BitSet more = (BitSet) missing.clone();
      more.or(rows);
      return new Longs(values, more);
    }

    @Override
    public int size() {
      return values.length;
    }

    @Override
    public double[] numbers() {
      double[] numbers = Arrays.stream(values).asDoubleStream().toArray();
      missing.stream().forEach(i -> numbers[i] = Double.NaN);
      return numbers;
    }

    @Override
    public Coded coded() {
      // A status, or any other small code, is its own index.
      int[] codes = new int[values.length];
      for (int i = 0; i < codes.length; i++) {
        if (values[i] < 0 || values[i] > 7) {
          return Coded.of(values.length, row -> missing.get(row) ? null : values[row]);
        }
        codes[i] = (int) values[i];
      }
      missing.stream().forEach(i -> codes[i] = 8);
      return new Coded(codes, new Object[] {0L, 1L, 2L, 3L, 4L, 5L, 6L, 7L, null});
    }
  }

  /**
   * Any cells, so that the work on each different one is done once.
   *
   * @param codes each row's index into the cells
   * @param cells null for a missing value; some may be equal, or in no row
   */
  record Coded(int[] codes, @Nullable Object[] cells) implements CellColumn {

    /** Gives a row's cell. */
    public interface Source {
      @Nullable Object cell(int row);
    }

    public static Coded of(int size, Source source) {
      int[] codes = new int[size];
      Codebook book = new Codebook();
      Arrays.setAll(codes, row -> book.code(source.cell(row)));
      return new Coded(codes, book.cells());
    }

    @Override
    public CellColumn without(BitSet rows) {
      int[] kept = codes.clone();
      rows.stream().forEach(row -> kept[row] = cells.length);
      return new Coded(kept, Arrays.copyOf(cells, cells.length + 1));
    }

    public @Nullable Object cell(int row) {
      return cells[codes[row]];
    }

    /** A number for each row, worked out once for each cell; NaN for the missing. */
    public double[] map(ToDoubleFunction<Object> value) {
      double[] byCode = new double[cells.length];
      for (int code = 0; code < cells.length; code++) {
        Object cell = cells[code];
        byCode[code] = cell == null ? Double.NaN : value.applyAsDouble(cell);
      }
      double[] values = new double[codes.length];
      for (int i = 0; i < codes.length; i++) {
        values[i] = byCode[codes[i]];
      }
      return values;
    }

    @Override
    public int size() {
      return codes.length;
    }

    @Override
    public BitSet missing() {
      BitSet missing = new BitSet();
      for (int i = 0; i < codes.length; i++) {
        if (cells[codes[i]] == null) {
          missing.set(i);
        }
      }
      return missing;
    }

    @Override
    public double[] numbers() {
      return map(cell -> Cells.number(cell).orElse(Double.NaN));
    }

    @Override
    public double[] markers() {
      return map(
          cell ->
              cell instanceof CensoredValue censored
                  ? (censored.below() ? -1 : 1) * MarkerScale.BEYOND_LIMIT
                  : Cells.number(cell).orElse(Double.NaN));
    }

    @Override
    public double[] stated() {
      return map(
          cell ->
              cell instanceof CensoredValue censored
                  ? censored.below()
                      ? Math.nextDown(censored.limit())
                      : Math.nextUp(censored.limit())
                  : Cells.number(cell).orElse(Double.NaN));
    }

    @Override
    public Coded coded() {
      return this;
    }
  }
}
