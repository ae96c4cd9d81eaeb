package io.robroc.io.input;

import io.robroc.io.Location;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.jspecify.annotations.Nullable;

/** A source that Spark SQL reads: Parquet, or a catalog table. */
record SqlTable(Dataset<Row> table, List<String> files) implements InputTable {

  /** Scala throws these without declaring them. */
  private interface Opening {
    SqlTable open() throws AnalysisException, SparkException;
  }

  static SqlTable fromParquet(SparkSession spark, InputFiles input) {
    String[] literals = input.roots().stream().map(Location::literal).toArray(String[]::new);
    return open(input.input(), () -> new SqlTable(spark.read().parquet(literals), input.names()));
  }

  static SqlTable fromCatalog(SparkSession spark, String name) {
    return open(
        CATALOG + name,
        () -> {
          Dataset<Row> table = spark.table(name);
          return new SqlTable(table, List.of(table.inputFiles()));
        });
  }

  private static SqlTable open(String input, Opening opening) {
    try {
      return opening.open();
    } catch (AnalysisException | SparkException e) {
      throw InputTable.unreadable(input, e);
    }
  }

  @Override
  public List<String> columnNames() {
    return List.of(table.columns());
  }

  @Override
  public boolean isTyped() {
    return true;
  }

  @Override
  public List<String> partitionFiles() {
    return List.of();
  }

  @Override
  public JavaRDD<CellBatch> batches(int[] columns) {

    Column[] selected = Arrays.stream(columns).mapToObj(this::plain).toArray(Column[]::new);
    return InputTable.byPosition(table)
        .select(selected)
        .javaRDD()
        .map(row -> cells(row, 0, columns.length))
        .mapPartitions(CellBatch::gather);
  }

  @Override
  public Whole whole(int[] columns) {
    int width = table.columns().length;
    Column[] selected =
        Stream.concat(
                Stream.of(functions.col("*")),
                IntStream.range(0, columns.length).mapToObj(j -> plain(columns[j]).as("used" + j)))
            .toArray(Column[]::new);
    return new Whole(
        table.schema(),
        InputTable.byPosition(table).select(selected),
        row -> cells(row, width, columns.length));
  }

  private Column plain(int index) {
    DataType type = table.schema().fields()[index].dataType();
    Column column = functions.col("c" + index);
    return type instanceof NumericType || type.equals(DataTypes.BooleanType)
        ? column
        : column.cast(DataTypes.StringType);
  }

  private static @Nullable Object[] cells(Row row, int first, int count) {
    @Nullable Object[] cells = new Object[count];
    for (int j = 0; j < cells.length; j++) {
      cells[j] = Cells.ofTyped(row.get(first + j));
    }
    return cells;
  }
}
