package io.robroc.io.input.sheets;

import io.robroc.io.Cursor;
import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An open workbook. */
interface Book extends Closeable {
  /** A row that has cells, with its number from 1. A filter hides rows too. */
  record Row(int number, @Nullable Object[] cells, boolean hidden) {}

  /** Cells of one column that are merged, between two rows' numbers. */
  record Merge(int column, int top, int bottom) implements Serializable {}

  List<String> sheets();

  boolean isHidden(int sheet);

  /** By the time that the rows end, the sheet's merges have been handed over. */
  Cursor<Row> rows(int sheet, Consumer<Merge> merges) throws IOException;
}
