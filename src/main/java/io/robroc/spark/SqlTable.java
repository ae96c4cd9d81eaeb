package io.robroc.spark;

import io.robroc.io.Cursor;
import io.robroc.io.Partitions;
import io.robroc.io.input.InputTable;
import io.robroc.io.input.cells.CellBatch;
import io.robroc.io.input.cells.Cells;
import io.robroc.io.input.faults.ReaderFaults;
import io.robroc.settings.Problem;
import io.robroc.settings.Wording;
import java.net.URI;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.jspecify.annotations.Nullable;

/** What Spark SQL reads: files, a catalog table or a caller's Dataset. */
record SqlTable(
    Dataset<Row> table,
    ReaderFaults faults,
    Map<String, String> format,
    boolean isTyped,
    List<String> files,
    BooleanSupplier steady)
    implements InputTable {
  SqlTable(
      Dataset<Row> table, ReaderFaults faults, String label, boolean isTyped, List<String> files) {
    this(table, faults, Map.of("format", label), isTyped, files, () -> true);
  }

  @Override
  public boolean isUnchanged() {
    return steady.getAsBoolean();
  }

  /** With columns named c0, c1 and so on, so that no name of the user's is ever parsed as SQL. */
  static Dataset<Row> byPosition(Dataset<Row> table) {
    return table.toDF(
        IntStream.range(0, table.columns().length).mapToObj(j -> "c" + j).toArray(String[]::new));
  }

  /** So many cells of a row, from columns that are {@link #plain}. */
  static @Nullable Object[] cells(Row row, int first, int count) {
    @Nullable Object[] cells = new Object[count];
    for (int j = 0; j < cells.length; j++) {
      cells[j] = Cells.ofTyped(row.get(first + j));
    }
    return cells;
  }

  @Override
  public List<String> columnNames() {
    return List.of(table.columns());
  }

  @Override
  public Partitions<CellBatch> batches(int[] columns) {
    ReaderFaults own = faults;
    return new RddPartitions<>(
        byPosition(table)
            .select(Arrays.stream(columns).mapToObj(this::plain).toArray(Column[]::new))
            .javaRDD()
            .map(row -> cells(row, 0, columns.length))
            .mapPartitions(
                rows -> own.guard(() -> CellBatch.gather(Cursor.over(rows))).iterator()));
  }

  /** Files without types have no header either, so only their rows show which columns they lack. */
  @Override
  public List<Problem> notes(int[] columns) {
    if (isTyped || files.size() < 2) {
      return List.of();
    }
    Column[] counts =
        Arrays.stream(columns).mapToObj(j -> functions.count("c" + j)).toArray(Column[]::new);
    List<Row> byFile =
        faults.call(
            () ->
                byPosition(table)
                    .withColumn("file", functions.input_file_name())
                    .groupBy("file")
                    .agg(functions.count("*"), counts)
                    .collectAsList());
    List<Problem> notes = new ArrayList<>();
    for (int j = 0; j < columns.length; j++) {
      int place = j + 2;
      List<String> lacking =
          byFile.stream()
              .filter(file -> file.getLong(place) == 0)
              .map(file -> new Path(URI.create(file.getString(0))).getName())
              .sorted()
              .toList();
      if (!lacking.isEmpty()) {
        notes.add(
            Problem.warning(
                "column_absent",
                String.format(
                    "no row of %s has a value for %s. Check whether it has another name there.",
                    Wording.list(lacking), Wording.quote(table.columns()[columns[j]]))));
      }
    }
    return notes;
  }

  /** A column of {@link #byPosition}, as numbers, booleans or text. */
  Column plain(int index) {
    DataType type = table.schema().fields()[index].dataType();
    Column column = functions.col("c" + index);
    return type instanceof NumericType || type.equals(DataTypes.BooleanType)
        ? column
        : column.cast(DataTypes.StringType);
  }
}
