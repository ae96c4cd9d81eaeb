package io.robroc.io.input;

import io.robroc.io.Location;
import io.robroc.settings.Wording;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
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

/** A source that Spark SQL reads: Parquet, ORC, JSON Lines or a catalog table. */
record SqlTable(Dataset<Row> table, String kind, List<String> files) implements InputTable {
  static final String JSON = "JSON Lines";

  /** Scala throws these without declaring them. */
  private interface Opening {
    SqlTable open() throws AnalysisException, SparkException;
  }

  static SqlTable fromFiles(SparkSession spark, InputFiles input, String kind) {
    String[] literals = input.roots().stream().map(Location::literal).toArray(String[]::new);
    // A JSON column of numbers and text together is read as text, so no cell is lost.
    return open(
        input.input(),
        () ->
            new SqlTable(
                spark
                    .read()
                    .format(kind.equals(JSON) ? "json" : Wording.lower(kind))
                    .option("mode", "FAILFAST")
                    .option("mergeSchema", true)
                    .load(literals),
                kind,
                input.names()));
  }

  static SqlTable fromCatalog(SparkSession spark, String name) {
    return open(
        Input.CATALOG + name,
        () -> {
          Dataset<Row> table = spark.table(name);
          return new SqlTable(table, "a catalog table", List.of(table.inputFiles()));
        });
  }

  private static SqlTable open(String input, Opening opening) {
    try {
      return opening.open();
    } catch (AnalysisException | SparkException e) {
      throw Input.unreadable(input, e);
    }
  }

  @Override
  public List<String> columnNames() {
    return List.of(table.columns());
  }

  @Override
  public boolean isTyped() {
    return !kind.equals(JSON);
  }

  @Override
  public Map<String, String> format() {
    return Map.of("format", kind);
  }

  @Override
  public JavaRDD<CellBatch> batches(int[] columns) {

    Column[] selected = Arrays.stream(columns).mapToObj(this::plain).toArray(Column[]::new);
    return WholeTable.byPosition(table)
        .select(selected)
        .javaRDD()
        .map(row -> cells(row, 0, columns.length))
        .mapPartitions(CellBatch::gather);
  }

  @Override
  public WholeTable whole(int[] columns) {
    int width = table.columns().length;
    Column[] selected =
        Stream.concat(
                Stream.of(functions.col("*")),
                IntStream.range(0, columns.length).mapToObj(j -> plain(columns[j]).as("used" + j)))
            .toArray(Column[]::new);
    return new WholeTable(
        table.schema(),
        WholeTable.byPosition(table).select(selected),
        rows ->
            CellBatch.of(
                rows.stream()
                    .<@Nullable Object[]>map(row -> cells(row, width, columns.length))
                    .toList()));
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
