package io.robroc.io.input.grid;

import io.robroc.io.input.cells.WantedColumns;
import io.robroc.io.input.rows.RowFile;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One or two rows that may be a table's header.
 *
 * @param matches how many of the wanted names it has
 */
public record Header(List<String> names, int rows, long matches) {
  /** The most lines that are searched for it. */
  public static final int LINES = 100;

  /** The more wanted names the better, and of two that are equal the one of a single row. */
  public static final Comparator<Header> FIT =
      Comparator.comparingLong(Header::matches).thenComparingInt(header -> -header.rows);

  /**
   * The first of some rows. If the next adds wanted names, they are one header, with captions above
   * some of its names.
   */
  public static Header startingAt(List<@Nullable Object[]> rows, WantedColumns wanted) {
    List<String> upper = RowFile.names(rows.get(0));
    Header single = new Header(upper, 1, wanted.matches(rows.get(0)));
    if (rows.size() < 2 || single.matches == 0 || single.matches == wanted.columns().size()) {
      return single;
    }
    List<String> lower = RowFile.names(rows.get(1));
    List<String> merged =
        IntStream.range(0, Math.max(upper.size(), lower.size()))
            .mapToObj(
                j ->
                    j >= upper.size()
                            || (j < lower.size()
                                && !lower.get(j).isEmpty()
                                && wanted.matches(new Object[] {upper.get(j)}) == 0)
                        ? lower.get(j)
                        : upper.get(j))
            .toList();
    long matches = wanted.matches(merged.toArray());
    return matches > single.matches ? new Header(merged, 2, matches) : single;
  }
}
