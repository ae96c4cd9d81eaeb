package io.robroc.spark;

import static java.util.Objects.requireNonNull;

import io.robroc.intake.UnusedRows;
import io.robroc.io.Partitions;
import io.robroc.io.input.cells.CellBatch;
import io.robroc.io.input.cells.CellColumn;
import io.robroc.table.ColumnNames;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;

/** The rows of a table that a fit did not use, each with its cause. */
public final class LeftOutRows {
  private LeftOutRows() {}

  public static Dataset<Row> of(Dataset<?> dataset, UnusedRows unused, Set<List<String>> unfitted) {
    WholeTable whole =
        WholeTable.of(dataset.sparkSession(), SparkEngine.input(dataset, unused.wanted()));
    Partitions.Mapper<List<Row>, CellBatch> wanted = whole.wanted();
    int width = whole.schema().fields().length;
    MapPartitionsFunction<Row, Row> finding =
        rows ->
            Partitions.flatMap(
                DatasetScoring.batches(rows).iterator(),
                batch -> {
                  CellBatch cells = wanted.apply(batch);
                  Map<String, BitSet> causes = unused.byCause(cells);
                  CellColumn.Coded keys = cells.keys(unused.wanted());
                  List<Row> found = new ArrayList<>();
                  for (int k = 0; k < batch.size(); k++) {
                    int row = k;
                    causes.entrySet().stream()
                        .filter(cause -> cause.getValue().get(row))
                        .map(Map.Entry::getKey)
                        .findFirst()
                        .or(
                            () ->
                                Optional.of("cohort_not_fitted")
                                    .filter(
                                        cause ->
                                            unfitted.contains(
                                                CellBatch.key(requireNonNull(keys.cell(row))))))
                        .ifPresent(
                            cause ->
                                found.add(
                                    RowFactory.create(
                                        IntStream.rangeClosed(0, width)
                                            .mapToObj(
                                                j -> j < width ? batch.get(row).get(j) : cause)
                                            .toArray())));
                  }
                  return found;
                });
    String name = ColumnNames.ofOwn("left_out", List.of(dataset.columns()));
    return DatasetScoring.withSchema(
        whole.rows(), finding, whole.schema().add(name, DataTypes.StringType));
  }
}
