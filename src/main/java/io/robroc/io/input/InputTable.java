package io.robroc.io.input;

import io.robroc.problem.InputException;
import io.robroc.text.Wording;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * A table to read. A cell is null where it is missing, and otherwise a {@link String} or a {@link
 * Number}. Reading it twice gives the same partitions, with the same rows in the same order.
 */
public interface InputTable {
  /** Marks the name of a catalog table. */
  String CATALOG = "table:";

  List<String> columnNames();

  /** Whether the source states its columns' types, so that text is meant as text. */
  boolean isTyped();

  /** The files that it is read from. */
  List<String> files();

  /** The file that each partition lies in; empty if that is not known. */
  List<String> partitionFiles();

  /**
   * The cells of the given columns. An iterator throws {@link MalformedRowException} at a row that
   * cannot be read.
   */
  JavaRDD<CellBatch> batches(int[] columns);

  /** Gives the cells of some columns from a row of the whole table. */
  interface CellReader extends Serializable {
    @Nullable Object[] read(Row row);
  }

  /**
   * Every column as it is stored.
   *
   * @param schema the input's own columns
   * @param rows those under names that are safe in SQL, and perhaps more after them
   */
  record Whole(StructType schema, Dataset<Row> rows, CellReader cells) {}

  /** The whole table, with a way to read the given columns as {@link #batches} does. */
  Whole whole(int[] columns);

  /** Runs a job over the rows. If one is malformed, it is looked for and its place is named. */
  default <T> T explainingFaults(Supplier<T> job) {
    // Through a future, since Spark throws a checked exception without declaring it.
    CompletableFuture<T> outcome = CompletableFuture.supplyAsync(job, Runnable::run);
    try {
      return outcome.join();
    } catch (CompletionException e) {
      MalformedRowException.explain(e, this);
      throw e;
    }
  }

  static InputTable of(Dataset<Row> table) {
    return new SqlTable(table, List.of());
  }

  /** With columns named c0, c1 and so on, so that no name of the user's is ever parsed as SQL. */
  static Dataset<Row> byPosition(Dataset<Row> table) {
    return table.toDF(
        IntStream.range(0, table.columns().length).mapToObj(j -> "c" + j).toArray(String[]::new));
  }

  /** Opens a file, a folder, a glob or {@code table:NAME}. */
  static InputTable open(SparkSession spark, String input) {
    if (input.startsWith(CATALOG)) {
      return SqlTable.fromCatalog(spark, input.substring(CATALOG.length()));
    }
    try {
      InputFiles files = InputFiles.find(input, spark.sparkContext().hadoopConfiguration());
      if (!files.areParquet()) {
        return CsvTable.open(spark, files);
      }
      return files.arePartitioned()
          ? SqlTable.fromParquet(spark, files)
          : new ParquetTable(spark, files);
    } catch (IOException e) {
      throw unreadable(input, e);
    }
  }

  /** The error for a source that its reader gave up on. */
  static InputException unreadable(String input, Throwable failure) {
    Throwable cause = failure;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    return new InputException(
        "unreadable_input",
        "--input "
            + Wording.quote(input)
            + " cannot be read: "
            + Wording.printable(String.valueOf(cause.getMessage()).lines().findFirst().orElse(""))
            + " Check that it is a whole CSV or Parquet file, or a table, that you may read.");
  }

  /** The index of a column that a flag names. */
  default int indexOf(String flag, String name) {
    List<String> names = columnNames();
    int index = names.indexOf(name);
    if (index < 0) {
      throw new InputException(
          "unknown_column",
          flag
              + " names the column "
              + Wording.quote(name)
              + ", which the input lacks. "
              + (names.size() == 1 && !isTyped()
                  ? "Its header is the one cell "
                      + Wording.list(names)
                      + ". Save it as UTF-8 with commas, and the header in its first line."
                  : Wording.suggest(name, names)));
    }
    if (index != names.lastIndexOf(name)) {
      throw new InputException(
          "duplicate_column",
          "the input has two columns named " + Wording.quote(name) + ". Rename one of them.");
    }
    return index;
  }
}
