package io.robroc.io.input;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;

/**
 * A table as it is stored. A cell is null, a {@link String} or a {@link Number}. Reading it twice
 * gives the same partitions, with the same rows in the same order.
 */
interface InputTable {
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
  JavaRDD<CellBatch> batches(int[] columns);

  /** Its files, if they are Parquet that can be copied as it is stored. */
  default Optional<ParquetSource> asParquet(int[] columns, CellCleaner cleaner) {
    return Optional.empty();
  }

  /** The whole table, with a way to read the given columns as {@link #batches} does. */
  WholeTable whole(int[] columns);
}
