package io.robroc.spark;

import io.robroc.io.Cursor;
import io.robroc.io.Location;
import io.robroc.io.Partitions;
import io.robroc.io.input.Input;
import io.robroc.io.input.cells.CellBatch;
import io.robroc.io.input.faults.Limits;
import io.robroc.io.input.faults.ReaderFaults;
import io.robroc.io.output.ResultFolder;
import io.robroc.job.score.RowScorer;
import io.robroc.job.score.ScoreCounts;
import io.robroc.job.score.Scorers;
import io.robroc.job.score.TableScoring;
import io.robroc.settings.Wording;
import io.robroc.table.Field;
import io.robroc.table.ScoreTable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;

/**
 * Adds the score columns to every row of a table, whatever the types of its other columns.
 *
 * @param sessionLasts whether the session outlasts the work, and so its tables in memory
 */
public record DatasetScoring(SparkSession spark, boolean sessionLasts) implements TableScoring {
  private static final int BATCH = 4096;

  /** What Spark needs to plan and write one column, however short. */
  private static final long BYTES_FOR_A_COLUMN = 200_000;

  public DatasetScoring(SparkSession spark) {
    this(spark, true);
  }

  /** The input's columns, and then the scores. */
  public static StructType schema(StructType input, ScoreTable.Kind kind) {
    List<String> names = ScoreTable.inputNames(List.of(input.fieldNames()));
    List<StructField> fields = new ArrayList<>();
    for (StructField field : input.fields()) {
      fields.add(
          new StructField(
              names.get(fields.size()), field.dataType(), field.nullable(), field.metadata()));
    }
    new ScoreTable(List.of(input.fieldNames()), kind)
        .fields()
        .forEach(
            field ->
                fields.add(DataTypes.createStructField(field.name(), type(field.type()), true)));
    return DataTypes.createStructType(fields);
  }

  /** Rows keep their order, unless the model has several shelves to group them by. */
  public Dataset<Row> score(Input input, Scorers own) {
    WholeTable whole = WholeTable.of(spark, input);
    Partitions.Mapper<List<Row>, CellBatch> wanted = whole.wanted();
    int width = whole.schema().fields().length;
    ReaderFaults faults = input.faults();
    boolean shelved = own.model().isShelved();
    SharedValue<Scorers> scorers =
        SharedValue.of(JavaSparkContext.fromSparkContext(spark.sparkContext()), own);
    MapPartitionsFunction<Row, Row> scoring =
        rows -> {
          RowScorer scorer = new RowScorer(scorers.value());
          ScoreTable table = scorers.value().table(List.of());
          // After a shuffle, a fault is no longer the reader's.
          Cursor<List<Row>> batches = shelved ? batches(rows) : faults.guard(() -> batches(rows));
          return extend(
              batches, width, wanted, cells -> Stream.of(scorer.score(cells)).map(table::cells));
        };
    Dataset<Row> ordered = shelved ? byShelf(whole, faults, scorers) : whole.rows();
    return withSchema(
        ordered,
        scoring,
        schema(whole.schema(), ScoreTable.Kind.of(own.model().header().analysis())));
  }

  @Override
  public ScoreCounts write(Input input, Scorers scorers, ResultFolder folder) throws IOException {
    long most = Runtime.getRuntime().maxMemory() / BYTES_FOR_A_COLUMN;
    if (input.table().columnNames().size() > most) {
      throw Limits.exceeded(
          "in this heap, score can write " + Wording.count(most, "column"),
          "Save only those that you need, or give Java more memory");
    }
    ScoreCounts counts =
        RddPartitions.unwrapping(
            () -> write(score(input, scorers), folder.scratchFor(ScoreTable.NAME)));
    folder.addWritten(ScoreTable.NAME);
    return counts;
  }

  @Override
  public Partitions<@Nullable Object[]> plainRows(Input input, Scorers scorers) {
    Dataset<Row> scores = score(input, scorers);
    StructField[] fields = scores.schema().fields();
    Column[] cells = new Column[fields.length];
    for (int j = 0; j < cells.length; j++) {
      boolean number = fields[j].dataType().equals(DataTypes.DoubleType);
      cells[j] = functions.col("c" + j).cast(number ? DataTypes.DoubleType : DataTypes.StringType);
    }
    return new RddPartitions<>(
        SqlTable.byPosition(scores).select(cells).javaRDD().map(row -> copy(row, row.length(), 0)));
  }

  @Override
  public void requireFree(String table, boolean overwrite) {
    new Catalog(spark).requireFree(table, overwrite, sessionLasts);
  }

  @Override
  public void writeTable(
      Input input, Scorers scorers, String table, Function<ScoreCounts, String> check)
      throws IOException {
    Dataset<Row> scores = score(input, scorers).persist(StorageLevel.DISK_ONLY());
    try {
      String run = input.steadily(() -> check.apply(RddPartitions.unwrapping(() -> count(scores))));
      new Catalog(spark).publish(scores, table, run);
    } finally {
      scores.unpersist();
    }
  }

  /** Spark's encoder drops the columns' metadata, which later stages of a pipeline need. */
  static Dataset<Row> withSchema(
      Dataset<Row> rows, MapPartitionsFunction<Row, Row> mapping, StructType schema) {
    Dataset<Row> mapped = rows.mapPartitions(mapping, Encoders.row(schema));
    StructField[] fields = schema.fields();
    return Stream.of(fields).allMatch(field -> field.metadata().equals(Metadata.empty()))
        ? mapped
        : SqlTable.byPosition(mapped)
            .select(
                IntStream.range(0, fields.length)
                    .mapToObj(
                        j -> functions.col("c" + j).as(fields[j].name(), fields[j].metadata()))
                    .toArray(Column[]::new));
  }

  private ScoreCounts write(Dataset<Row> scores, Location folder) {
    scores.write().parquet(folder.path().toString());
    spark.sparkContext().setJobDescription("Counting");
    // From the files that were written, so that a task which ran twice counts once.
    return count(spark.read().schema(scores.schema()).parquet(Location.literal(folder.path())));
  }

  private static ScoreCounts count(Dataset<Row> scores) {
    ScoreCounts counts = new ScoreCounts();
    // Limits end in their flag, where other scores have the AUC.
    StructField last = scores.schema().fields()[scores.columns().length - 3];
    Column flagged =
        last.dataType().equals(DataTypes.StringType)
            ? functions.col(last.name()).notEqual("within")
            : functions.col("positive");
    for (Row kind :
        scores
            .groupBy(functions.col("problem"), flagged, functions.col("extrapolated"))
            .count()
            .collectAsList()) {
      if (kind.isNullAt(0)) {
        counts.addScored(kind.getLong(3), kind.getBoolean(1), kind.getBoolean(2));
      } else {
        counts.addUnscored(kind.getLong(3), kind.getString(0));
      }
    }
    return counts;
  }

  /** By ranges and not by hash, so that the rows of a giant cohort still go to many tasks. */
  private static Dataset<Row> byShelf(
      WholeTable whole, ReaderFaults faults, SharedValue<Scorers> scorers) {
    Dataset<Row> rows = whole.rows();
    Partitions.Mapper<List<Row>, CellBatch> wanted = whole.wanted();
    int width = rows.columns().length;
    MapPartitionsFunction<Row, Row> shelving =
        own -> {
          RowScorer scorer = new RowScorer(scorers.value());
          return extend(
              faults.guard(() -> batches(own)),
              width,
              wanted,
              cells -> scorer.shelves(cells).mapToObj(shelf -> new Object[] {shelf}));
        };
    Dataset<Row> shelved =
        rows.mapPartitions(
                shelving, Encoders.row(rows.schema().add("shelf", DataTypes.IntegerType)))
            .withColumn("place", functions.monotonically_increasing_id());
    Column[] order = {functions.col("shelf"), functions.col("place")};
    int tasks = Math.max(scorers.value().model().shelves().size(), rows.rdd().getNumPartitions());
    return shelved.repartitionByRange(tasks, order).sortWithinPartitions(order);
  }

  static Cursor<List<Row>> batches(Iterator<Row> rows) {
    return () -> {
      List<Row> batch = new ArrayList<>();
      for (long weight = 0;
          batch.size() < BATCH && weight < Limits.BATCH_BYTES && rows.hasNext(); ) {
        Row row = rows.next();
        batch.add(row);
        weight += Limits.weight(copy(row, row.length(), 0));
      }
      return batch.isEmpty() ? null : batch;
    };
  }

  /**
   * The first columns of each row that is not filtered out, and then the further cells that its
   * batch gives.
   */
  private static Iterator<Row> extend(
      Cursor<List<Row>> batches,
      int width,
      Function<List<Row>, CellBatch> wanted,
      Function<CellBatch, Stream<@Nullable Object[]>> further) {
    return Partitions.flatMap(
        batches.iterator(),
        batch -> {
          List<Row> rows = new ArrayList<>();
          CellBatch clean = wanted.apply(batch);
          for (@Nullable Object[] more : further.apply(clean).toList()) {
            @Nullable Object[] cells = copy(batch.get(rows.size()), width, more.length);
            System.arraycopy(more, 0, cells, width, more.length);
            rows.add(RowFactory.create(cells));
          }
          return clean.filtered().isEmpty()
              ? rows
              : IntStream.range(0, rows.size())
                  .filter(row -> !clean.filtered().get(row))
                  .mapToObj(rows::get)
                  .toList();
        });
  }

  private static @Nullable Object[] copy(Row row, int width, int room) {
    @Nullable Object[] cells = new Object[width + room];
    for (int j = 0; j < width; j++) {
      cells[j] = row.get(j);
    }
    return cells;
  }

  public static DataType type(Field.Type type) {
    return switch (type) {
      case TEXT -> DataTypes.StringType;
      case DOUBLE -> DataTypes.DoubleType;
      case LONG -> DataTypes.LongType;
      case BOOLEAN -> DataTypes.BooleanType;
      case DOUBLES -> DataTypes.createArrayType(DataTypes.DoubleType, false);
    };
  }
}
