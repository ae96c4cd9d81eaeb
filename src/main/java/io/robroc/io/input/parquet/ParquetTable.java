package io.robroc.io.input.parquet;

import io.robroc.io.Cursor;
import io.robroc.io.Partitions;
import io.robroc.io.PortableConfiguration;
import io.robroc.io.input.CellBatch;
import io.robroc.io.input.FileRange;
import io.robroc.io.input.Input;
import io.robroc.io.input.InputFiles;
import io.robroc.io.input.InputTable;
import io.robroc.io.input.Reading;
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

/**
 * Parquet files that are not in partition folders. Columns of plain types go straight into arrays,
 * several times faster than through Spark's rows; all else is left to Spark SQL.
 */
final class ParquetTable implements InputTable {
  private static final long SMALLEST_PARTITION = 4L << 20;
  private static final long LARGEST_PARTITION = 48L << 20;

  private final Reading reading;
  private final InputFiles input;
  private final MessageType schema;

  ParquetTable(Reading reading) throws IOException {
    this.reading = reading;
    input = reading.files();
    try (ParquetFileReader reader =
        ParquetFileReader.open(
            HadoopInputFile.fromStatus(input.files().get(0), reading.hadoop()))) {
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
    return Map.of("format", ParquetFormat.LABEL);
  }

  @Override
  public InputTable withEveryType() {
    return ParquetFormat.byEngine(reading);
  }

  @Override
  public Partitions<CellBatch> batches(int[] columns) {
    if (!arePlain(columns)) {
      return withEveryType().batches(columns);
    }
    PortableConfiguration hadoop = reading.engine().hadoop();
    List<String> names = names(columns);
    return reading.partitions(
        partitions(),
        ranges -> Cursor.concat(ranges, range -> new ParquetBatches(range, names, hadoop.value())));
  }

  Optional<ParquetSource> toCopy(Input wanted) {
    // Spark keeps the meaning of some nested types, such as vectors, in metadata that a copy lacks.
    if (!arePlain(wanted.columns()) || !schema.getFields().stream().allMatch(Type::isPrimitive)) {
      return Optional.empty();
    }
    return Optional.of(
            new ParquetSource(
                partitions(),
                names(wanted.columns()),
                wanted.cleaner(),
                wanted.faults(),
                reading.engine().hadoop()))
        .filter(source -> source.isUniform(reading.engine()));
  }

  private boolean arePlain(int[] columns) {
    return Arrays.stream(columns).mapToObj(schema::getType).allMatch(ParquetBatches::isPlain);
  }

  private List<String> names(int[] columns) {
    return Arrays.stream(columns).mapToObj(schema::getFieldName).toList();
  }

  /** The files' bytes end to end, cut into equal runs. */
  private List<List<FileRange>> partitions() {
    int cores = reading.engine().cores();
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
