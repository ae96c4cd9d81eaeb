package io.robroc.io.input;

import io.robroc.io.Cursor;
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
 */
public record RowFile(
    Path path,
    Map<String, String> format,
    List<String> header,
    boolean typed,
    BitSet numeric,
    List<@Nullable Object[]> sample,
    List<RowFile.Rows> pieces) {
  /** The most lines that are searched for the header. */
  public static final int HEADER_LINES = 100;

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

  public static @Nullable Object[] select(@Nullable Object[] row, int[] columns) {
    return Arrays.stream(columns).mapToObj(j -> j < row.length ? row[j] : null).toArray();
  }
}
