package io.robroc.io.input.rows;

import io.robroc.io.Cursor;
import io.robroc.io.input.InputTable;
import io.robroc.io.input.cells.Cells;
import io.robroc.settings.Problem;
import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * A file that is read row by row, and what opening it has shown.
 *
 * @param numeric the columns that it declares to be numbers
 * @param sample its first rows
 * @param pieces its rows in order, each for one task
 * @param labels see {@link InputTable#labels}; empty if no column has any
 * @param notes see {@link InputTable#notes}
 * @param levels see {@link InputTable#levels}; empty if no column has any
 */
public record RowFile(
    Path path,
    Map<String, String> format,
    List<String> header,
    boolean typed,
    BitSet numeric,
    List<@Nullable Object[]> sample,
    List<RowFile.Rows> pieces,
    List<Map<String, String>> labels,
    List<Problem> notes,
    List<List<String>> levels) {
  public RowFile(
      Path path,
      Map<String, String> format,
      List<String> header,
      boolean typed,
      BitSet numeric,
      List<@Nullable Object[]> sample,
      List<RowFile.Rows> pieces,
      List<Map<String, String>> labels,
      List<Problem> notes) {
    this(path, format, header, typed, numeric, sample, pieces, labels, notes, List.of());
  }

  public RowFile(
      Path path,
      Map<String, String> format,
      List<String> header,
      boolean typed,
      BitSet numeric,
      List<@Nullable Object[]> sample,
      List<RowFile.Rows> pieces) {
    this(path, format, header, typed, numeric, sample, pieces, List.of(), List.of());
  }

  /** Opens some rows in a task, with the given columns of each. */
  public interface Rows extends Serializable {
    Cursor<@Nullable Object[]> open(Configuration hadoop, int[] columns) throws IOException;
  }

  public static List<String> names(@Nullable Object[] row) {
    return Stream.of(row).map(cell -> cell == null ? "" : Cells.trim(Cells.text(cell))).toList();
  }

  public static boolean isBlank(@Nullable Object[] row) {
    return Stream.of(row).allMatch(cell -> cell == null || Cells.trim(cell.toString()).isEmpty());
  }

  /** Null for a column that is -1, or beyond the row. */
  public static @Nullable Object[] select(@Nullable Object[] row, int[] columns) {
    return Arrays.stream(columns).mapToObj(j -> j >= 0 && j < row.length ? row[j] : null).toArray();
  }

  RowFile withoutSample() {
    return new RowFile(
        path, format, header, typed, numeric, List.of(), pieces, labels, notes, levels);
  }
}
