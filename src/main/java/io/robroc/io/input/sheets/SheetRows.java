package io.robroc.io.input.sheets;

import io.robroc.io.Cursor;
import io.robroc.io.input.grid.SummaryRows;
import io.robroc.io.input.rows.RowFile;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a sheet that hold data.
 *
 * @param after the number of the last row above them
 * @param before that of the first row below them
 * @param merges in the order of their tops; the value of each holds for all its rows
 */
record SheetRows(
    String file, int sheet, int after, int before, List<Book.Merge> merges, SummaryRows summaries)
    implements RowFile.Rows {
  @Override
  public Cursor<@Nullable Object[]> open(Configuration hadoop, int[] columns) throws IOException {
    Book book = WorkbookFormat.read(new Path(file), hadoop);
    Cursor<Book.Row> rows = book.rows(sheet, merge -> {});
    Deque<Book.Merge> ahead = new ArrayDeque<>(merges);
    Map<Integer, Spread> spreads = new HashMap<>();
    Cursor<@Nullable Object[]> data =
        () -> {
          for (Book.Row row = rows.next(); row != null; row = rows.next()) {
            if (row.number() > after && row.number() < before && !RowFile.isBlank(row.cells())) {
              Stream.of(RowFile.select(row.cells(), summaries.columns()))
                  .forEach(SummaryRows::refuse);
              return RowFile.select(filled(row, ahead, spreads), columns);
            }
          }
          return null;
        };
    return data.closing(rows).closing(book);
  }

  /** A value that holds down to a row. */
  private record Spread(@Nullable Object cell, int bottom) {}

  private static @Nullable Object[] filled(
      Book.Row row, Deque<Book.Merge> ahead, Map<Integer, Spread> spreads) {
    while (!ahead.isEmpty() && ahead.element().top() <= row.number()) {
      Book.Merge merge = ahead.remove();
      boolean filled = merge.top() == row.number() && merge.column() < row.cells().length;
      spreads.put(
          merge.column(), new Spread(filled ? row.cells()[merge.column()] : null, merge.bottom()));
    }
    spreads.values().removeIf(spread -> spread.bottom < row.number());
    @Nullable Object[] cells =
        Arrays.copyOf(
            row.cells(), spreads.keySet().stream().reduce(row.cells().length - 1, Math::max) + 1);
    spreads.forEach((column, spread) -> cells[column] = spread.cell);
    return cells;
  }
}
