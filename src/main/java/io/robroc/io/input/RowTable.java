package io.robroc.io.input;

import static java.util.Objects.requireNonNull;

import io.robroc.io.Serialized;
import io.robroc.io.SharedValue;
import io.robroc.settings.InputException;
import io.robroc.settings.Wording;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.stream.IntStream;
import org.apache.commons.io.IOUtils;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.SerializableConfiguration;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;

/**
 * Files of rows with one header. No cell is converted here: Spark's own CSV source would turn one
 * that does not fit its column's type into a null without a word.
 */
record RowTable(SparkSession spark, List<RowFile> sources) implements InputTable {
  private static final int SAMPLED_FILES = 20;

  RowTable {
    RowFile first = sources.get(0);
    for (RowFile file : sources) {
      if (!file.header().equals(first.header()) || !file.numeric().equals(first.numeric())) {
        throw new InputException(
            "different_headers",
            Wording.quote(file.path().getName())
                + " and "
                + Wording.quote(first.path().getName())
                + " have different headers: "
                + Wording.list(file.header())
                + " against "
                + Wording.list(first.header())
                + ". Make them the same, or choose files with a glob.");
      }
    }
  }

  @Override
  public List<String> columnNames() {
    return sources.get(0).header();
  }

  @Override
  public boolean isTyped() {
    return sources.get(0).typed();
  }

  @Override
  public Map<String, String> format() {
    return sources.get(0).format();
  }

  @Override
  public List<String> files() {
    return sources.stream().map(file -> file.path().toString()).toList();
  }

  @Override
  public List<String> partitionFiles() {
    return sources.stream()
        .flatMap(file -> file.pieces().stream().map(piece -> file.path().toString()))
        .toList();
  }

  @Override
  public List<@Nullable Object[]> sample() {
    return sources.stream().limit(SAMPLED_FILES).flatMap(file -> file.sample().stream()).toList();
  }

  @Override
  public JavaRDD<CellBatch> batches(int[] columns) {
    return rows(columns).mapPartitions(CellBatch::gather);
  }

  @Override
  public WholeTable whole(int[] columns) {
    List<String> header = columnNames();
    BitSet numeric = sources.get(0).numeric();
    StructType schema =
        DataTypes.createStructType(
            IntStream.range(0, header.size())
                .mapToObj(
                    j ->
                        DataTypes.createStructField(
                            header.get(j),
                            numeric.get(j) ? DataTypes.DoubleType : DataTypes.StringType,
                            true))
                .toList());
    JavaRDD<Row> rows =
        rows(IntStream.range(0, header.size()).toArray())
            .map(
                cells -> {
                  Arrays.setAll(
                      cells,
                      j -> cells[j] == null || numeric.get(j) ? cells[j] : Cells.text(cells[j]));
                  return RowFactory.create(cells);
                });
    return new WholeTable(
        schema,
        WholeTable.byPosition(spark.createDataFrame(rows, schema)),
        some ->
            CellBatch.of(
                some.stream()
                    .<@Nullable Object[]>map(
                        row -> Arrays.stream(columns).mapToObj(row::get).toArray())
                    .toList()));
  }

  private JavaRDD<@Nullable Object[]> rows(int[] columns) {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    SharedValue<SerializableConfiguration> hadoop =
        SharedValue.of(context, new SerializableConfiguration(context.hadoopConfiguration()));
    List<Serialized<RowFile.Rows>> pieces =
        sources.stream().flatMap(file -> file.pieces().stream()).map(Serialized::of).toList();
    return context
        .parallelize(pieces, pieces.size())
        .flatMap(piece -> iterate(piece.unpack().open(hadoop.value().value(), columns)));
  }

  private static Iterator<@Nullable Object[]> iterate(RowFile.Reader reader) {
    TaskContext.get()
        .addTaskCompletionListener((TaskCompletionListener) unused -> IOUtils.closeQuietly(reader));
    return new Iterator<>() {
      private @Nullable Object @Nullable [] row;
      private boolean ended;

      @Override
      public boolean hasNext() {
        try {
          if (row == null && !ended) {
            row = reader.next();
            ended = row == null;
          }
          return !ended;
        } catch (IOException e) {
          throw new MalformedRowException(
              "cannot be read (" + e.getMessage() + "). Check that the file is whole.");
        }
      }

      @Override
      public @Nullable Object[] next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        @Nullable Object[] next = requireNonNull(row);
        row = null;
        return next;
      }
    };
  }
}
