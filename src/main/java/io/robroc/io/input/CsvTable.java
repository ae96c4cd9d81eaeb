package io.robroc.io.input;

import io.robroc.io.Packed;
import io.robroc.problem.InputException;
import io.robroc.text.Wording;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.io.compress.CompressionCodecFactory;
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
 * UTF-8 files with commas and a header, read in parallel. Every cell stays text: Spark's own CSV
 * source would turn one that does not fit its column's type into a null without a word.
 */
final class CsvTable implements InputTable {
  private static final long SMALLEST_SPLIT = 4L << 20;
  private static final long LARGEST_SPLIT = 64L << 20;
  private static final Set<String> MISSING = Set.of("", "NA", "N/A", "NaN", "NULL", ".", "#N/A");

  private final SparkSession spark;
  private final JavaSparkContext context;
  private final List<String> header;
  private final List<String> files;
  private final List<FileRange> splits;

  private CsvTable(SparkSession spark, List<String> header, InputFiles input) {
    this.spark = spark;
    context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    this.header = header;
    files = input.names();
    splits = split(input, context);
  }

  static CsvTable open(SparkSession spark, InputFiles input) throws IOException {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    FileStatus first = input.files().get(0);
    List<String> header = header(first, context.hadoopConfiguration());
    for (FileStatus file : input.files().subList(1, input.files().size())) {
      if (!header(file, context.hadoopConfiguration()).equals(header)) {
        throw new InputException(
            "different_headers",
            Wording.quote(file.getPath().getName())
                + " and "
                + Wording.quote(first.getPath().getName())
                + " have different headers. Make them the same, or choose files with a glob.");
      }
    }
    return new CsvTable(spark, header, input);
  }

  @Override
  public List<String> columnNames() {
    return header;
  }

  @Override
  public boolean isTyped() {
    return false;
  }

  @Override
  public List<String> files() {
    return files;
  }

  @Override
  public List<String> partitionFiles() {
    return splits.stream().map(FileRange::file).toList();
  }

  @Override
  public JavaRDD<CellBatch> batches(int[] columns) {
    return texts(columns).map(CsvTable::withoutMissing).mapPartitions(CellBatch::gather);
  }

  @Override
  public Whole whole(int[] columns) {
    StructType schema =
        DataTypes.createStructType(
            header.stream()
                .map(name -> DataTypes.createStructField(name, DataTypes.StringType, true))
                .toList());
    JavaRDD<Row> rows =
        texts(IntStream.range(0, header.size()).toArray())
            .map(
                cells ->
                    RowFactory.create(
                        Stream.of(cells).map(cell -> "".equals(cell) ? null : cell).toArray()));
    return new Whole(
        schema,
        InputTable.byPosition(spark.createDataFrame(rows, schema)),
        row -> withoutMissing(Arrays.stream(columns).mapToObj(row::get).toArray()));
  }

  private static @Nullable Object[] withoutMissing(@Nullable Object[] cells) {
    Arrays.setAll(cells, j -> cells[j] == null || MISSING.contains(cells[j]) ? null : cells[j]);
    return cells;
  }

  private JavaRDD<@Nullable Object[]> texts(int[] columns) {
    SerializableConfiguration hadoop = new SerializableConfiguration(context.hadoopConfiguration());
    int width = header.size();
    // As bytes, which any of Spark's serializers can carry.
    List<Packed<FileRange>> packed = splits.stream().map(Packed::of).toList();
    return context
        .parallelize(packed, packed.size())
        .flatMap(split -> read(split.unpack(), hadoop.value(), width, columns));
  }

  private static Iterator<@Nullable Object[]> read(
      FileRange split, Configuration hadoop, int width, int[] columns) throws IOException {
    CsvLines lines = new CsvLines(split, hadoop);
    TaskContext.get().addTaskCompletionListener((TaskCompletionListener) unused -> lines.close());
    if (split.start() == 0 && lines.hasNext()) {
      lines.next();
    }
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return lines.hasNext();
      }

      @Override
      public @Nullable Object[] next() {
        return select(lines.next(), width, columns);
      }
    };
  }

  private static @Nullable Object[] select(String[] cells, int width, int[] columns) {
    if (cells.length != width) {
      throw new MalformedRowException(
          "has "
              + Wording.count(cells.length, "cell")
              + ", and the header has "
              + width
              + ". Put quotes around cells that hold a comma, and keep each row on one line.");
    }
    @Nullable Object[] selected = new Object[columns.length];
    for (int j = 0; j < columns.length; j++) {
      String cell = cells[columns[j]];
      if (cell.indexOf('\uFFFD') >= 0) {
        throw new MalformedRowException(
            "has " + Wording.quote(cell) + ", which is not UTF-8. Save the file as UTF-8.");
      }
      selected[j] = cell;
    }
    return selected;
  }

  private static List<String> header(FileStatus file, Configuration hadoop) throws IOException {
    String name = Wording.quote(file.getPath().getName());
    FileRange whole = new FileRange(file.getPath().toString(), 0, file.getLen());
    try (CsvLines lines = new CsvLines(whole, hadoop)) {
      if (!lines.hasNext()) {
        throw new InputException("empty_input", name + " is empty. Check the path.");
      }
      List<String> header = List.of(lines.next());
      if (header.stream().anyMatch(cell -> cell.indexOf(0) >= 0)) {
        throw new MalformedRowException("is not UTF-8 text. Save the file as CSV in UTF-8.");
      }
      return header;
    } catch (MalformedRowException e) {
      throw new InputException("malformed_row", "the header of " + name + " " + e.getMessage());
    }
  }

  private static List<FileRange> split(InputFiles input, JavaSparkContext context) {
    long total = input.files().stream().mapToLong(FileStatus::getLen).sum();
    long even = total / context.defaultParallelism() + 1;
    long size = Math.max(SMALLEST_SPLIT, Math.min(LARGEST_SPLIT, even));
    CompressionCodecFactory codecs = new CompressionCodecFactory(context.hadoopConfiguration());
    List<FileRange> splits = new ArrayList<>();
    for (FileStatus file : input.files()) {
      long step = codecs.getCodec(file.getPath()) == null ? size : file.getLen();
      for (long start = 0; start < file.getLen(); start += step) {
        splits.add(
            new FileRange(file.getPath().toString(), start, Math.min(step, file.getLen() - start)));
      }
    }
    return splits;
  }
}
