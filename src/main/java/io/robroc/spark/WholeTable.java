package io.robroc.spark;

import io.robroc.io.Partitions;
import io.robroc.io.input.CellCleaner;
import io.robroc.io.input.Input;
import io.robroc.io.input.InputTable;
import io.robroc.io.input.cells.CellBatch;
import io.robroc.io.input.cells.CellColumn;
import io.robroc.io.input.cells.Cells;
import io.robroc.table.Field;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Every column of an input, as it is stored.
 *
 * @param schema the input's own columns
 * @param rows those {@link SqlTable#byPosition by position}, and perhaps more after them
 * @param wanted gives the clean cells of the wanted columns from some of those rows
 */
record WholeTable(
    StructType schema, Dataset<Row> rows, Partitions.Mapper<List<Row>, CellBatch> wanted) {
  static WholeTable of(SparkSession spark, Input input) {
    InputTable table = input.table().withEveryType();
    // The engine may put the columns of files that differ in another order.
    int[] columns =
        Arrays.stream(input.columns())
            .map(j -> table.columnNames().indexOf(input.table().columnNames().get(j)))
            .toArray();
    if (table instanceof SqlTable sql) {
      int width = table.columnNames().size();
      Column[] selected = new Column[columns.length + 1];
      Arrays.setAll(
          selected, j -> j == 0 ? functions.col("*") : sql.plain(columns[j - 1]).as("used" + j));
      return new WholeTable(
          sql.table().schema(),
          SqlTable.byPosition(sql.table()).select(selected),
          reader(input.cleaner(), row -> SqlTable.cells(row, width, columns.length)));
    }
    List<String> header = table.columnNames();
    Field.Type[] types =
        IntStream.range(0, header.size()).mapToObj(table::type).toArray(Field.Type[]::new);
    StructType schema =
        DataTypes.createStructType(
            IntStream.range(0, types.length)
                .mapToObj(
                    j ->
                        DataTypes.createStructField(
                            header.get(j), DatasetScoring.type(types[j]), true))
                .toList());
    JavaRDD<Row> rows =
        ((RddPartitions<CellBatch>) table.batches(IntStream.range(0, header.size()).toArray()))
            .rdd()
            .flatMap(batch -> rows(batch, types));
    return new WholeTable(
        schema,
        SqlTable.byPosition(spark.createDataFrame(rows, schema)),
        reader(input.cleaner(), row -> Arrays.stream(columns).mapToObj(row::get).toArray()));
  }

  private static Partitions.Mapper<List<Row>, CellBatch> reader(
      CellCleaner cleaner, Partitions.Mapper<Row, @Nullable Object[]> cells) {
    return rows -> cleaner.clean(CellBatch.of(rows.stream().map(cells).toList()));
  }

  private static Iterator<Row> rows(CellBatch batch, Field.Type[] types) {
    List<CellColumn.Coded> columns = batch.columns().stream().map(CellColumn::coded).toList();
    return IntStream.range(0, batch.size())
        .mapToObj(
            row -> {
              @Nullable Object[] cells = new Object[columns.size()];
              for (int j = 0; j < cells.length; j++) {
                cells[j] = Cells.as(types[j], columns.get(j).cell(row));
              }
              return RowFactory.create(cells);
            })
        .iterator();
  }
}
