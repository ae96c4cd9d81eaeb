package io.robroc.spark.score;

import io.robroc.analysis.Scorer;
import io.robroc.io.SharedValue;
import io.robroc.io.input.CellBatch;
import io.robroc.io.input.Input;
import io.robroc.io.input.WantedColumns;
import io.robroc.io.input.WholeTable;
import io.robroc.io.model.ModelHeader;
import io.robroc.io.model.SavedModel;
import io.robroc.io.output.Column;
import io.robroc.io.output.ColumnNames;
import io.robroc.io.output.Table;
import io.robroc.roc.Estimator;
import io.robroc.settings.Settings;
import io.robroc.settings.Wording;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Adds the score columns to every row of a table. */
public final class Scoring {
  static final Table TABLE =
      new Table(
          "scores",
          List.of(
              Column.number("z"),
              Column.number("placement"),
              Column.number("threshold"),
              Column.flag("positive"),
              Column.number("auc"),
              Column.flag("extrapolated"),
              Column.text("problem")));

  private static final int BATCH = 4096;

  /** The estimator to score by, and the false positive fraction of its thresholds. */
  public record Choice(Estimator estimator, double fpf) implements Serializable {
    /**
     * Reads the keys {@code estimator} and {@code fpf}; the model has the last word on the first.
     */
    public static Function<ModelHeader, Choice> read(Settings settings) {
      Optional<Estimator> named =
          settings.find("estimator", text -> Settings.constant(text, Estimator.class));
      double fpf =
          settings
              .find(
                  "fpf",
                  Settings.number(
                      value -> value > 0 && value < 1, "a fraction between 0 and 1, such as 0.05"))
              .orElse(0.05);
      return header -> {
        List<Estimator> fitted = header.analysis().method().estimators();
        Estimator estimator =
            named.orElse(fitted.contains(Estimator.ROBUST) ? Estimator.ROBUST : fitted.get(0));
        if (!fitted.contains(estimator)) {
          throw settings.error(
              "estimator",
              "the model has no "
                  + Wording.label(estimator)
                  + " fit. Use "
                  + Wording.list(fitted.stream().map(Wording::label).toList())
                  + ", or fit it again.");
        }
        return new Choice(estimator, fpf);
      };
    }
  }

  private Scoring() {}

  /** The input's columns, and then the scores. */
  public static StructType schema(StructType input) {
    List<String> names = renamed(List.of(input.fieldNames()));
    List<StructField> fields = new ArrayList<>();
    for (StructField field : input.fields()) {
      fields.add(
          new StructField(
              names.get(fields.size()), field.dataType(), field.nullable(), field.metadata()));
    }
    TABLE.columns().forEach(column -> fields.add(field(column)));
    return DataTypes.createStructType(fields);
  }

  /** The input's names, changed only where one is taken or empty. */
  static List<String> renamed(List<String> names) {
    List<Column> columns =
        IntStream.range(0, names.size())
            .mapToObj(j -> Column.text(names.get(j).isEmpty() ? "column_" + (j + 1) : names.get(j)))
            .toList();
    return new ColumnNames(TABLE.columns()).admit(columns).stream().map(Column::name).toList();
  }

  /** A row's cells in the columns of {@link #TABLE}. */
  static @Nullable Object[] cells(Scorer.Result result) {
    if (result instanceof Scorer.Score score) {
      return new Object[] {
        score.z(),
        score.placement(),
        Double.isNaN(score.threshold()) ? null : score.threshold(),
        score.positive(),
        Double.isNaN(score.auc()) ? null : score.auc(),
        score.extrapolated(),
        null
      };
    }
    return new Object[] {null, null, null, null, null, null, ((Scorer.Unscored) result).text()};
  }

  /**
   * Rows keep their order, unless the model has several shelves: then they are grouped by those.
   */
  public static Dataset<Row> apply(Input input, SavedModel saved, Choice choice) {
    WholeTable whole = input.whole();
    Dataset<Row> rows = whole.rows();
    WholeTable.CellReader reader = whole.cells();
    int width = whole.schema().fields().length;
    SharedValue<Scorers> scorers =
        SharedValue.of(
            JavaSparkContext.fromSparkContext(rows.sparkSession().sparkContext()),
            new Scorers(saved, choice));
    return (saved.shelves().size() > 1 ? byShelf(rows, reader, scorers) : rows)
        .mapPartitions(
            (MapPartitionsFunction<Row, Row>)
                own -> {
                  RowScorer scorer = new RowScorer(scorers.value());
                  return inBatches(own, batch -> scoreBatch(batch, reader, width, scorer));
                },
            Encoders.row(schema(whole.schema())));
  }

  /** By ranges and not by hash, so that the rows of a giant cohort are still spread. */
  private static Dataset<Row> byShelf(
      Dataset<Row> rows, WholeTable.CellReader reader, SharedValue<Scorers> scorers) {
    Dataset<Row> shelved =
        rows.mapPartitions(
                (MapPartitionsFunction<Row, Row>)
                    own ->
                        inBatches(
                            own, batch -> withShelves(batch, reader, scorers.value().model())),
                Encoders.row(rows.schema().add("shelf", DataTypes.IntegerType)))
            .withColumn("place", functions.monotonically_increasing_id());
    org.apache.spark.sql.Column[] order = {functions.col("shelf"), functions.col("place")};
    int tasks = Math.max(scorers.value().model().shelves().size(), rows.rdd().getNumPartitions());
    return shelved.repartitionByRange(tasks, order).sortWithinPartitions(order);
  }

  private static Iterator<Row> withShelves(
      List<Row> batch, WholeTable.CellReader reader, SavedModel model) {
    CellBatch used = reader.read(batch);
    double[] shelves =
        used.keys(1 + model.header().covariates().size(), used.columns().size())
            .map(key -> model.shelfOfKey().getOrDefault(model.ownKey(CellBatch.key(key)), 0));
    return IntStream.range(0, shelves.length)
        .mapToObj(
            i -> {
              Row row = batch.get(i);
              @Nullable Object[] cells = copy(row, row.length(), 1);
              cells[row.length()] = Double.isNaN(shelves[i]) ? 0 : (int) shelves[i];
              return RowFactory.create(cells);
            })
        .iterator();
  }

  private static Iterator<Row> inBatches(
      Iterator<Row> rows, Function<List<Row>, Iterator<Row>> work) {
    return new Iterator<>() {
      private Iterator<Row> scored = Collections.emptyIterator();

      @Override
      public boolean hasNext() {
        return scored.hasNext() || rows.hasNext();
      }

      @Override
      public Row next() {
        if (!scored.hasNext()) {
          scored = work.apply(stream(rows).limit(BATCH).toList());
        }
        return scored.next();
      }
    };
  }

  private static Iterator<Row> scoreBatch(
      List<Row> batch, WholeTable.CellReader reader, int width, RowScorer scorer) {
    try {
      Scorer.Result[] results = scorer.score(reader.read(batch));
      return IntStream.range(0, results.length)
          .mapToObj(i -> withScore(batch.get(i), width, results[i]))
          .iterator();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Row withScore(Row row, int width, Scorer.Result result) {
    @Nullable Object[] scores = cells(result);
    @Nullable Object[] cells = copy(row, width, scores.length);
    System.arraycopy(scores, 0, cells, width, scores.length);
    return RowFactory.create(cells);
  }

  private static @Nullable Object[] copy(Row row, int width, int more) {
    @Nullable Object[] cells = new Object[width + more];
    for (int j = 0; j < width; j++) {
      cells[j] = row.get(j);
    }
    return cells;
  }

  private static Stream<Row> stream(Iterator<Row> rows) {
    return StreamSupport.stream(
        Spliterators.spliteratorUnknownSize(rows, Spliterator.ORDERED), false);
  }

  private static StructField field(Column column) {
    DataType type =
        switch (column.type()) {
          case DOUBLE -> DataTypes.DoubleType;
          case BOOLEAN -> DataTypes.BooleanType;
          default -> DataTypes.StringType;
        };
    return DataTypes.createStructField(column.name(), type, true);
  }

  /** The columns that a model needs. */
  public static WantedColumns wanted(ModelHeader header) {
    List<String> names = RowScorer.columns(header);
    return new WantedColumns(
        names,
        Collections.nCopies(names.size(), "the model"),
        1 + header.covariates().size(),
        Set.of(0));
  }
}
