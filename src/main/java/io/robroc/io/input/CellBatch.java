package io.robroc.io.input;

import static java.util.Objects.requireNonNull;

import io.robroc.data.Block;
import io.robroc.formula.Covariate;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Neighbouring rows of the input, column by column. */
public record CellBatch(List<CellColumn> columns) {
  static final int ROWS = 32_768;

  public static CellBatch of(List<@Nullable Object[]> rows) {
    return new CellBatch(
        IntStream.range(0, rows.get(0).length)
            .<CellColumn>mapToObj(j -> CellColumn.Coded.of(rows.size(), i -> rows.get(i)[j]))
            .toList());
  }

  /** The rows before a malformed one come first, so that its place can be counted. */
  static Iterator<CellBatch> gather(Iterator<@Nullable Object[]> rows) {
    return new Iterator<>() {
      private @Nullable MalformedRowException fault;

      @Override
      public boolean hasNext() {
        if (fault != null) {
          throw fault;
        }
        return rows.hasNext();
      }

      @Override
      public CellBatch next() {
        List<@Nullable Object[]> some = new ArrayList<>();
        some.add(rows.next());
        try {
          while (some.size() < ROWS && rows.hasNext()) {
            some.add(rows.next());
          }
        } catch (MalformedRowException e) {
          fault = e;
        }
        return of(some);
      }
    };
  }

  public int size() {
    return columns.get(0).size();
  }

  public CellColumn column(int index) {
    return columns.get(index);
  }

  /**
   * The first column as the marker and the next as these covariates; NaN where a cell is no value
   * of them.
   */
  public Block encode(List<Covariate> covariates) {
    double[][] values = new double[covariates.size()][];
    for (int j = 0; j < values.length; j++) {
      List<String> levels = covariates.get(j).levels();
      values[j] =
          levels.isEmpty()
              ? column(j + 1).numbers()
              : column(j + 1)
                  .coded()
                  .map(
                      cell -> {
                        int level = Spellings.level(Cells.text(cell), levels);
                        return level < 0 ? Double.NaN : level;
                      });
    }
    return new Block(column(0).numbers(), values);
  }

  /**
   * Each row's texts in a range of columns, as one cell that {@link #key} reads; missing if any is.
   */
  public CellColumn.Coded keys(int from, int to) {
    CellColumn.Coded keys = new CellColumn.Coded(new int[size()], new Object[] {List.of()});
    for (int j = from; j < to; j++) {
      CellColumn.Coded before = keys;
      CellColumn.Coded next = column(j).coded();
      long radix = next.cells().length;
      CellColumn.Coded pairs =
          j == from
              ? new CellColumn.Coded(next.codes(), LongStream.range(0, radix).boxed().toArray())
              : CellColumn.Coded.of(size(), i -> before.codes()[i] * radix + next.codes()[i]);
      keys =
          new CellColumn.Coded(
              pairs.codes(),
              Stream.of(pairs.cells())
                  .map(pair -> (Long) requireNonNull(pair))
                  .map(
                      pair ->
                          extend(
                              before.cells()[(int) (pair / radix)],
                              next.cells()[(int) (pair % radix)]))
                  .toArray());
    }
    return keys;
  }

  @SuppressWarnings("unchecked") // The cells of keys() are lists of text.
  public static List<String> key(Object cell) {
    return (List<String>) cell;
  }

  private static @Nullable List<String> extend(@Nullable Object key, @Nullable Object cell) {
    if (key == null || cell == null) {
      return null;
    }
    List<String> longer = new ArrayList<>(key(key));
    longer.add(Cells.text(cell));
    return longer;
  }
}
