package io.robroc.io.input;

import java.io.Closeable;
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
record RowFile(
    Path path,
    Map<String, String> format,
    List<String> header,
    boolean typed,
    BitSet numeric,
    List<@Nullable Object[]> sample,
    List<RowFile.Rows> pieces) {
  /** The most lines that are searched for the header. */
  static final int HEADER_LINES = 100;

  /** Opens some rows in a task. */
  interface Rows extends Serializable {
    Reader open(Configuration hadoop, int[] columns) throws IOException;
  }

  /** Gives rows of the columns that it was opened for. */
  interface Reader extends Closeable {
    /** Null at the end. */
    @Nullable Object @Nullable [] next() throws IOException;
  }

  static List<String> names(@Nullable Object[] row) {
    return Stream.of(row).map(cell -> cell == null ? "" : Cells.trim(Cells.text(cell))).toList();
  }

  static boolean isBlank(@Nullable Object[] row) {
    return Stream.of(row).allMatch(cell -> cell == null || Cells.trim(cell.toString()).isEmpty());
  }

  static @Nullable Object[] select(@Nullable Object[] row, int[] columns) {
    return Arrays.stream(columns).mapToObj(j -> j < row.length ? row[j] : null).toArray();
  }
}
