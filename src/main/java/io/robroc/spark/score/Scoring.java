package io.robroc.spark.score;

import io.robroc.analysis.Scorer;
import io.robroc.io.Shared;
import io.robroc.io.input.CellBatch;
import io.robroc.io.input.InputTable;
import io.robroc.io.model.ModelHeader;
import io.robroc.io.model.SavedModel;
import io.robroc.io.output.Column;
import io.robroc.io.output.ColumnNames;
import io.robroc.roc.Estimator;
import io.robroc.text.Settings;
import io.robroc.text.Wording;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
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
  private static final List<StructField> SCORES =
      List.of(
          field("z", DataTypes.DoubleType),
          field("placement", DataTypes.DoubleType),
          field("threshold", DataTypes.DoubleType),
          field("positive", DataTypes.BooleanType),
          field("auc", DataTypes.DoubleType),
          field("extrapolated", DataTypes.BooleanType),
          field("problem", DataTypes.StringType));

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

  /** The input's columns, renamed only where a name is taken or empty, and then the scores. */
  public static StructType schema(StructType input) {
    ColumnNames names =
        new ColumnNames(SCORES.stream().map(field -> Column.text(field.name())).toList());
    List<StructField> fields = new ArrayList<>();
    for (StructField field : input.fields()) {
      String name = field.name().isEmpty() ? "column_" + (fields.size() + 1) : field.name();
      fields.add(
          new StructField(
              names.admit(List.of(Column.text(name))).get(0).name(),
              field.dataType(),
              field.nullable(),
              field.metadata()));
    }
    fields.addAll(SCORES);
    return DataTypes.createStructType(fields);
  }

  /**
   * Rows keep their order, unless the model has several shelves: then they are grouped by those.
   */
  public static Dataset<Row> apply(InputTable input, SavedModel saved, Choice choice) {
    int[] used =
        RowScorer.columns(saved.header()).stream()
            .mapToInt(name -> input.indexOf("the model", name))
            .toArray();
    InputTable.Whole whole = input.whole(used);
    Dataset<Row> rows = whole.rows();
    InputTable.CellReader reader = whole.cells();
    int width = input.columnNames().size();
    Shared<SavedModel> model =
        Shared.of(JavaSparkContext.fromSparkContext(rows.sparkSession().sparkContext()), saved);
    return (saved.shelves().size() > 1 ? byShelf(rows, reader, model) : rows)
        .mapPartitions(
            (MapPartitionsFunction<Row, Row>)
                own -> score(own, reader, width, new RowScorer(model.value(), choice)),
            Encoders.row(schema(whole.schema())));
  }

  /** By ranges and not by hash, so that the rows of a giant cohort are still spread. */
  private static Dataset<Row> byShelf(
      Dataset<Row> rows, InputTable.CellReader reader, Shared<SavedModel> model) {
    Dataset<Row> shelved =
        rows.mapPartitions(
                (MapPartitionsFunction<Row, Row>)
                    own ->
                        stream(own)
                            .map(
                                row -> {
                                  SavedModel saved = model.value();
                                  @Nullable Object[] cells = copy(row, row.length(), 1);
                                  cells[row.length()] =
                                      saved
                                          .shelfOfKey()
                                          .getOrDefault(
                                              RowScorer.key(saved.header(), reader.read(row)), 0);
                                  return RowFactory.create(cells);
                                })
                            .iterator(),
                Encoders.row(rows.schema().add("shelf", DataTypes.IntegerType)))
            .withColumn("place", functions.monotonically_increasing_id());
    org.apache.spark.sql.Column[] order = {functions.col("shelf"), functions.col("place")};
    int tasks = Math.max(model.value().shelves().size(), rows.rdd().getNumPartitions());
    return shelved.repartitionByRange(tasks, order).sortWithinPartitions(order);
  }

  private static Iterator<Row> score(
      Iterator<Row> rows, InputTable.CellReader reader, int width, RowScorer scorer) {
    return new Iterator<>() {
      private Iterator<Row> scored = Collections.emptyIterator();

      @Override
      public boolean hasNext() {
        return scored.hasNext() || rows.hasNext();
      }

      @Override
      public Row next() {
        if (!scored.hasNext()) {
          scored = scoreBatch(stream(rows).limit(BATCH).toList(), reader, width, scorer);
        }
        return scored.next();
      }
    };
  }

  private static Iterator<Row> scoreBatch(
      List<Row> batch, InputTable.CellReader reader, int width, RowScorer scorer) {
    try {
      Scorer.Result[] results =
          scorer.score(CellBatch.of(batch.stream().map(reader::read).toList()));
      return IntStream.range(0, results.length)
          .mapToObj(i -> withScore(batch.get(i), width, results[i]))
          .iterator();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Row withScore(Row row, int width, Scorer.Result result) {
    @Nullable Object[] cells = copy(row, width, SCORES.size());
    if (result instanceof Scorer.Score score) {
      cells[width] = score.z();
      cells[width + 1] = score.placement();
      cells[width + 2] = Double.isNaN(score.threshold()) ? null : score.threshold();
      cells[width + 3] = score.positive();
      cells[width + 4] = Double.isNaN(score.auc()) ? null : score.auc();
      cells[width + 5] = score.extrapolated();
    } else {
      cells[width + 6] = ((Scorer.Unscored) result).text();
    }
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
        java.util.Spliterators.spliteratorUnknownSize(rows, java.util.Spliterator.ORDERED), false);
  }

  private static StructField field(String name, DataType type) {
    return DataTypes.createStructField(name, type, true);
  }
}
