package io.robroc.spark;

import io.robroc.analysis.Scorer;
import io.robroc.io.Cursor;
import io.robroc.io.Location;
import io.robroc.io.Partitions;
import io.robroc.io.input.CellBatch;
import io.robroc.io.input.Input;
import io.robroc.io.input.ReaderFaults;
import io.robroc.job.score.RowScorer;
import io.robroc.job.score.ScoreCounts;
import io.robroc.job.score.Scorers;
import io.robroc.job.score.TableScoring;
import io.robroc.table.Field;
import io.robroc.table.ScoreTable;
import io.robroc.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Adds the score columns to every row of a table, whatever the types of its other columns. */
public record DatasetScoring(SparkSession spark) implements TableScoring {
  private static final int BATCH = 4096;

  /** The input's columns, and then the scores. */
  public static StructType schema(StructType input) {
    List<String> names = ScoreTable.inputNames(List.of(input.fieldNames()));
    List<StructField> fields = new ArrayList<>();
    for (StructField field : input.fields()) {
      fields.add(
          new StructField(
              names.get(fields.size()), field.dataType(), field.nullable(), field.metadata()));
    }
    ScoreTable.after(List.of(input.fieldNames()))
        .fields()
        .forEach(field -> fields.add(DataTypes.createStructField(field.name(), type(field), true)));
    return DataTypes.createStructType(fields);
  }

  /**
   * Rows keep their order, unless the model has several shelves: then they are grouped by those.
   */
  public Dataset<Row> score(Input input, Scorers own) {
    WholeTable whole = WholeTable.of(spark, input);
    Partitions.Mapper<List<Row>, CellBatch> wanted = whole.wanted();
    int width = whole.schema().fields().length;
    ReaderFaults faults = input.faults();
    boolean shelved = own.model().shelves().size() > 1;
    SharedValue<Scorers> scorers =
        SharedValue.of(JavaSparkContext.fromSparkContext(spark.sparkContext()), own);
    return (shelved ? byShelf(whole, faults, scorers) : whole.rows())
        .mapPartitions(
            (MapPartitionsFunction<Row, Row>)
                rows -> {
                  RowScorer scorer = new RowScorer(scorers.value());
                  Table<Scorer.Result> table = ScoreTable.after(List.of());
                  // After a shuffle, a fault is no longer the reader's.
                  return Partitions.flatMap(
                      shelved
                          ? batches(rows).iterator()
                          : faults.guard(() -> batches(rows)).iterator(),
                      batch -> {
                        Scorer.Result[] results = scorer.score(wanted.apply(batch));
                        return extended(batch, width, i -> table.cells(results[i]));
                      });
                },
            Encoders.row(schema(whole.schema())));
  }

  @Override
  public ScoreCounts writeParquet(Input input, Scorers scorers, Location folder) {
    return RddPartitions.unwrapping(
        () -> {
          Dataset<Row> scores = score(input, scorers);
          scores.write().parquet(folder.path().toString());
          spark.sparkContext().setJobDescription("Counting");
          // From the files that were written, so that a task which ran twice counts once.
          ScoreCounts counts = new ScoreCounts();
          for (Row kind :
              spark
                  .read()
                  .schema(scores.schema())
                  .parquet(Location.literal(folder.path()))
                  .groupBy("problem", "positive", "extrapolated")
                  .count()
                  .collectAsList()) {
            if (kind.isNullAt(0)) {
              counts.addScored(kind.getLong(3), kind.getBoolean(1), kind.getBoolean(2));
            } else {
              counts.addUnscored(kind.getLong(3), kind.getString(0));
            }
          }
          return counts;
        });
  }

  @Override
  public Partitions<@Nullable Object[]> plainRows(Input input, Scorers scorers) {
    Dataset<Row> scores = score(input, scorers);
    StructField[] fields = scores.schema().fields();
    Column[] cells = new Column[fields.length];
    Arrays.setAll(
        cells,
        j ->
            functions
                .col("c" + j)
                .cast(
                    fields[j].dataType().equals(DataTypes.DoubleType)
                        ? DataTypes.DoubleType
                        : DataTypes.StringType));
    return new RddPartitions<>(
        SqlTable.byPosition(scores).select(cells).javaRDD().map(row -> copy(row, row.length(), 0)));
  }

  /** By ranges and not by hash, so that the rows of a giant cohort still go to many tasks. */
  private static Dataset<Row> byShelf(
      WholeTable whole, ReaderFaults faults, SharedValue<Scorers> scorers) {
    Dataset<Row> rows = whole.rows();
    Partitions.Mapper<List<Row>, CellBatch> wanted = whole.wanted();
    Dataset<Row> shelved =
        rows.mapPartitions(
                (MapPartitionsFunction<Row, Row>)
                    own ->
                        Partitions.flatMap(
                            faults.guard(() -> batches(own)).iterator(),
                            batch -> {
                              int[] shelves =
                                  new RowScorer(scorers.value()).shelves(wanted.apply(batch));
                              return extended(
                                  batch, batch.get(0).length(), i -> new Object[] {shelves[i]});
                            }),
                Encoders.row(rows.schema().add("shelf", DataTypes.IntegerType)))
            .withColumn("place", functions.monotonically_increasing_id());
    Column[] order = {functions.col("shelf"), functions.col("place")};
    int tasks = Math.max(scorers.value().model().shelves().size(), rows.rdd().getNumPartitions());
    return shelved.repartitionByRange(tasks, order).sortWithinPartitions(order);
  }

  private static Cursor<List<Row>> batches(Iterator<Row> rows) {
    return () -> {
      List<Row> batch = new ArrayList<>();
      while (batch.size() < BATCH && rows.hasNext()) {
        batch.add(rows.next());
      }
      return batch.isEmpty() ? null : batch;
    };
  }

  /** The first columns of each row, and then further cells. */
  private static List<Row> extended(
      List<Row> rows, int width, IntFunction<@Nullable Object[]> further) {
    return IntStream.range(0, rows.size())
        .mapToObj(
            i -> {
              @Nullable Object[] more = further.apply(i);
              @Nullable Object[] cells = copy(rows.get(i), width, more.length);
              System.arraycopy(more, 0, cells, width, more.length);
              return RowFactory.create(cells);
            })
        .toList();
  }

  private static @Nullable Object[] copy(Row row, int width, int room) {
    @Nullable Object[] cells = new Object[width + room];
    for (int j = 0; j < width; j++) {
      cells[j] = row.get(j);
    }
    return cells;
  }

  private static DataType type(Field field) {
    return switch (field.type()) {
      case TEXT -> DataTypes.StringType;
      case DOUBLE -> DataTypes.DoubleType;
      case LONG -> DataTypes.LongType;
      case BOOLEAN -> DataTypes.BooleanType;
      case DOUBLES -> DataTypes.createArrayType(DataTypes.DoubleType, false);
    };
  }
}
