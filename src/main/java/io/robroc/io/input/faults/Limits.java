package io.robroc.io.input.faults;

import io.robroc.settings.InputException;
import io.robroc.settings.Wording;
import org.jspecify.annotations.Nullable;

/**
 * How much an input may hold, so that no file exhausts a heap of 1 GB. See docs/reference/input.md.
 */
public final class Limits {
  public static final int COLUMNS = 100_000;

  /** Of any one cell. */
  public static final int CELL_BYTES = 1 << 20;

  /** Of a row, or of a page in a binary format. */
  public static final int RECORD_BYTES = 16 << 20;

  /** Of the rows that are read at a time, and of those that show a file's layout. */
  public static final long BATCH_BYTES = 16 << 20;

  /** Of the labels or shared texts of a file, which are all held in memory. */
  private static final long HELD_BYTES = 200L << 20;

  /** What Java needs to hold one text or row, beside its contents. */
  private static final int OVERHEAD = 64;

  private long held;

  public static InputException exceeded(String what, String remedy) {
    return new InputException(
        "input_too_large", "--input is past a limit: " + what + ". " + remedy + ".");
  }

  public static void requireColumns(long count) {
    if (count > COLUMNS) {
      throw exceeded(
          "it has more than " + Wording.count(COLUMNS, "column"), "Save only those that you need");
    }
  }

  public static void requireCell(long bytes) {
    if (bytes > CELL_BYTES) {
      throw exceeded("a cell is longer than 1 MB", "Save it without that column");
    }
  }

  public static int requireRecord(long bytes) {
    if (bytes > RECORD_BYTES) {
      throw exceeded("a row or a page is longer than 16 MB", "Save only the columns that you need");
    }
    return (int) bytes;
  }

  /** Counts one more item that stays in memory. */
  public void hold(long bytes) {
    held += bytes + OVERHEAD;
    if (held > HELD_BYTES) {
      throw exceeded(
          "its labels or shared texts need more than 200 MB", "Save it as CSV or Parquet");
    }
  }

  /** About the bytes that a row takes in memory. */
  public static long weight(@Nullable Object[] row) {
    long weight = 8L * row.length;
    for (Object cell : row) {
      weight += cell == null ? 0 : OVERHEAD + (cell instanceof String text ? text.length() : 0);
    }
    return weight;
  }
}
