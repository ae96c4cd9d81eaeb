package io.robroc.io.input;

import io.robroc.io.Partitions;
import io.robroc.io.input.cells.CellBatch;
import io.robroc.io.input.cells.Cells;
import io.robroc.io.input.faults.MalformedRowException;
import io.robroc.settings.Problem;
import io.robroc.table.Field;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A table as it is stored. A cell is null, a {@link String} or a {@link Number}. Reading it twice
 * gives the same partitions, with the same rows in the same order.
 */
public interface InputTable {
  List<String> columnNames();

  /** Whether the source states its columns' types, so that text is meant as text. */
  boolean isTyped();

  /** Its format, and what was detected of that, by the names of the flags that override it. */
  Map<String, String> format();

  /** The files that it is read from. */
  List<String> files();

  /** The file that each partition lies in; empty if that is not known. */
  default List<String> partitionFiles() {
    return List.of();
  }

  /** Its first rows, where numbers may be text. */
  default List<@Nullable Object[]> sample() {
    return List.of();
  }

  /**
   * The given columns. An iterator throws {@link MalformedRowException} at a row that cannot be
   * read.
   */
  Partitions<CellBatch> batches(int[] columns);

  /** What all the cells of a column are, or can be written as. */
  default Field.Type type(int column) {
    return Field.Type.TEXT;
  }

  /** The order of a column's categories, if it declares one. */
  default List<String> levels(int column) {
    return List.of();
  }

  /** The value labels of a column, by the {@link Cells#text} of their codes. */
  default Map<String, String> labels(int column) {
    return Map.of();
  }

  /**
   * What the user should know of how the given columns are read, such as rows that were skipped.
   */
  default List<Problem> notes(int[] columns) {
    return List.of();
  }

  /** Whether a catalog's table is as it was when it was opened, as far as that can be told. */
  default boolean isUnchanged() {
    return true;
  }

  /** The same table as the engine reads it, if some of its types may have no cells. */
  default InputTable withEveryType() {
    return this;
  }
}
