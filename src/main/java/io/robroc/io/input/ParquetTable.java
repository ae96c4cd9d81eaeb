package io.robroc.io.input;

import io.robroc.io.Serialized;
import io.robroc.io.SharedValue;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.hadoop.fs.FileStatus;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;

/**
 * Parquet files that are not in partition folders. Columns of plain types go straight into arrays,
 * several times faster than through Spark's rows; all else is left to Spark SQL.
 */
final class ParquetTable implements InputTable {
  private static final long SMALLEST_PARTITION = 4L << 20;
  private static final long LARGEST_PARTITION = 48L << 20;

  private final SparkSession spark;
  private final InputFiles input;
  private final MessageType schema;

  ParquetTable(SparkSession spark, InputFiles input) throws IOException {
    this.spark = spark;
    this.input = input;
    try (ParquetFileReader reader =
        ParquetFileReader.open(
            HadoopInputFile.fromStatus(
                input.files().get(0), spark.sparkContext().hadoopConfiguration()))) {
      schema = reader.getFileMetaData().getSchema();
    }
  }

  @Override
  public List<String> columnNames() {
    return schema.getFields().stream().map(Type::getName).toList();
  }

  @Override
  public boolean isTyped() {
    return true;
  }

  @Override
  public List<String> files() {
    return input.names();
  }

  @Override
  public Map<String, String> format() {
    return Map.of("format", "Parquet");
  }

  @Override
  public WholeTable whole(int[] columns) {
    return SqlTable.fromFiles(spark, input, "Parquet").whole(columns);
  }

  @Override
  public JavaRDD<CellBatch> batches(int[] columns) {
    if (!arePlain(columns)) {
      return SqlTable.fromFiles(spark, input, "Parquet").batches(columns);
    }
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    SharedValue<SerializableConfiguration> hadoop =
        SharedValue.of(context, new SerializableConfiguration(context.hadoopConfiguration()));
    List<String> names = names(columns);
    List<Serialized<FileRange[]>> partitions =
        partitions(context.defaultParallelism()).stream()
            .map(ranges -> Serialized.of(ranges.toArray(FileRange[]::new)))
            .toList();
    return context
        .parallelize(partitions, partitions.size())
        .flatMap(ranges -> List.of(ranges.unpack()).iterator())
        .flatMap(range -> new ParquetBatches(range, names, hadoop.value().value()));
  }

  @Override
  public Optional<ParquetSource> asParquet(int[] columns, CellCleaner cleaner) {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    // Spark keeps the meaning of some nested types, such as vectors, in metadata that a copy lacks.
    if (!arePlain(columns) || !schema.getFields().stream().allMatch(Type::isPrimitive)) {
      return Optional.empty();
    }
    return Optional.of(
            new ParquetSource(
                partitions(context.defaultParallelism()),
                names(columns),
                cleaner,
                context.hadoopConfiguration()))
        .filter(source -> source.isUniform(context));
  }

  private boolean arePlain(int[] columns) {
    return Arrays.stream(columns).mapToObj(schema::getType).allMatch(ParquetBatches::isPlain);
  }

  private List<String> names(int[] columns) {
    return Arrays.stream(columns).mapToObj(schema::getFieldName).toList();
  }

  /** The files' bytes end to end, cut into equal runs. */
  private List<List<FileRange>> partitions(int cores) {
    long total = input.files().stream().mapToLong(FileStatus::getLen).sum();
    long rounds = total / cores / LARGEST_PARTITION + 1;
    long size = Math.max(SMALLEST_PARTITION, total / cores / rounds + 1);
    SortedMap<Long, List<FileRange>> runs = new TreeMap<>();
    long passed = 0;
    for (FileStatus file : input.files()) {
      long start = 0;
      while (start < file.getLen()) {
        long length = Math.min(file.getLen() - start, size - passed % size);
        runs.computeIfAbsent(passed / size, run -> new ArrayList<>())
            .add(new FileRange(file.getPath().toString(), start, length));
        start += length;
        passed += length;
      }
    }
    return List.copyOf(runs.values());
  }
}
