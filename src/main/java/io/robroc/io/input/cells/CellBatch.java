package io.robroc.io.input.cells;

import static java.util.Objects.requireNonNull;

import io.robroc.data.Block;
import io.robroc.data.Vectors;
import io.robroc.formula.Covariate;
import io.robroc.io.Cursor;
import io.robroc.io.input.faults.Limits;
import io.robroc.io.input.faults.MalformedRowException;
import io.robroc.io.input.faults.ReaderFaults;
import io.robroc.settings.Decimals;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Neighbouring rows of the input, column by column.
 *
 * @param filtered the rows that {@code --where} leaves out. Their values count as missing
 */
public record CellBatch(List<CellColumn> columns, BitSet filtered) {
  public static final int ROWS = 32_768;

  public CellBatch(List<CellColumn> columns) {
    this(columns, new BitSet());
  }

  public static CellBatch of(List<@Nullable Object[]> rows) {
    return new CellBatch(
        IntStream.range(0, rows.get(0).length)
            .<CellColumn>mapToObj(j -> CellColumn.Coded.of(rows.size(), i -> rows.get(i)[j]))
            .toList());
  }

  /** The rows before a malformed one come first, so that its place can be counted. */
  public static Cursor<CellBatch> gather(Cursor<@Nullable Object[]> rows) {
    return new Cursor<>() {
      private @Nullable MalformedRowException fault;
      private boolean ended;

      @Override
      public @Nullable CellBatch next() {
        List<@Nullable Object[]> some = new ArrayList<>();
        try {
          for (long weight = 0;
              fault == null && !ended && some.size() < ROWS && weight < Limits.BATCH_BYTES; ) {
            @Nullable Object[] row = rows.next();
            ended = row == null;
            if (row != null) {
              some.add(row);
              weight += Limits.weight(row);
            }
          }
        } catch (MalformedRowException e) {
          fault = e;
        } catch (IOException e) {
          fault = new MalformedRowException(ReaderFaults.explain(e));
        }
        if (some.isEmpty() && fault != null) {
          throw fault;
        }
        return some.isEmpty() ? null : of(some);
      }

      @Override
      public void close() throws IOException {
        rows.close();
      }
    };
  }

  public int size() {
    return columns.get(0).size();
  }

  public CellColumn column(int index) {
    return columns.get(index);
  }

  /** The marker, the covariates and then any panel; NaN where a cell is no value of them. */
  public Block encode(WantedColumns wanted, List<Covariate> covariates) {
    int[] places =
        wanted.indices(WantedColumns.Use.COVARIATE, WantedColumns.Use.DISEASED_COVARIATE);
    int[] panel = wanted.indices(WantedColumns.Use.PANEL);
    double[][] values = new double[covariates.size() + panel.length][];
    for (int j = places.length; j < values.length; j++) {
      values[j] =
          j < covariates.size()
              ? Vectors.filled(size(), Double.NaN)
              : column(panel[j - covariates.size()]).numbers();
    }
    for (int j = 0; j < places.length; j++) {
      List<String> levels = covariates.get(j).levels();
      values[j] =
          levels.isEmpty()
              ? column(places[j]).numbers()
              : column(places[j])
                  .coded()
                  .map(
                      cell -> {
                        int level = Spellings.level(Cells.text(cell), levels);
                        if (level < 0 && cell instanceof LabelledValue labelled) {
                          level = levels.indexOf(Decimals.exact(labelled.code()));
                        }
                        return level < 0 ? Double.NaN : level;
                      });
    }
    return new Block(panel.length > 0 ? new double[size()] : markers(wanted), values);
  }

  /** A ratio of two numbers is infinite wherever its denominator is zero. */
  private double[] markers(WantedColumns wanted) {
    CellColumn marker = column(wanted.index(WantedColumns.Use.MARKER));
    int[] divisor = wanted.indices(WantedColumns.Use.DENOMINATOR);
    if (divisor.length == 0) {
      return marker.markers();
    }
    double[] above = marker.numbers();
    double[] below = column(divisor[0]).numbers();
    return IntStream.range(0, size())
        .mapToDouble(
            i ->
                Double.isNaN(above[i] / below[i])
                        && !Double.isNaN(above[i])
                        && !Double.isNaN(below[i])
                    ? Double.POSITIVE_INFINITY
                    : Decimals.ratio(above[i], below[i]))
        .toArray();
  }

  /** The rows whose sample weight is zero. */
  public BitSet weightless(WantedColumns wanted) {
    BitSet rows = new BitSet();
    for (int j : wanted.indices(WantedColumns.Use.WEIGHT)) {
      double[] weights = column(j).numbers();
      IntStream.range(0, size()).filter(row -> weights[row] == 0).forEach(rows::set);
    }
    return rows;
  }

  /** Each row's cohort key, as one cell that {@link #key} reads; missing if any part is. */
  public CellColumn.Coded keys(WantedColumns wanted) {
    int[] places = wanted.indices(WantedColumns.Use.COHORT);
    CellColumn.Coded keys = new CellColumn.Coded(new int[size()], new Object[] {List.of()});
    for (int j : places) {
      CellColumn.Coded before = keys;
      CellColumn.Coded next = column(j).coded();
      long radix = next.cells().length;
      CellColumn.Coded pairs =
          j == places[0]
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
