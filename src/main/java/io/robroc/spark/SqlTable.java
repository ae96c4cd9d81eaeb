package io.robroc.spark;

import io.robroc.io.Cursor;
import io.robroc.io.Partitions;
import io.robroc.io.input.CellBatch;
import io.robroc.io.input.Cells;
import io.robroc.io.input.InputTable;
import io.robroc.io.input.ReaderFaults;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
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
    Dataset<Row> table, ReaderFaults faults, String label, boolean isTyped, List<String> files)
    implements InputTable {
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
  public Map<String, String> format() {
    return Map.of("format", label);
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

  /** A column of {@link #byPosition}, as numbers, booleans or text. */
  Column plain(int index) {
    DataType type = table.schema().fields()[index].dataType();
    Column column = functions.col("c" + index);
    return type instanceof NumericType || type.equals(DataTypes.BooleanType)
        ? column
        : column.cast(DataTypes.StringType);
  }
}
