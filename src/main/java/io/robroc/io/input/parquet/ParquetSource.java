package io.robroc.io.input.parquet;

import io.robroc.io.Cursor;
import io.robroc.io.Location;
import io.robroc.io.PortableConfiguration;
import io.robroc.io.input.CellCleaner;
import io.robroc.io.input.Input;
import io.robroc.io.input.cells.CellBatch;
import io.robroc.io.input.faults.ReaderFaults;
import io.robroc.io.input.files.FileRange;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.metadata.ParquetMetadata;
import org.apache.parquet.io.SeekableInputStream;

/** Parquet files whose row groups can be copied as they are stored, beside the wanted cells. */
public record ParquetSource(
    List<List<FileRange>> partitions,
    List<String> wanted,
    CellCleaner cleaner,
    ReaderFaults faults,
    PortableConfiguration hadoop)
    implements Serializable {

  /** What Spark needs to know to read old dates as they were meant. */
  private static final Pattern CALENDAR_KEYS =
      Pattern.compile("org\\.apache\\.spark\\.(version|legacy\\w+|timeZone)");

  /** The input's files, if they are such. */
  public static Optional<ParquetSource> of(Input input) {
    return input.table() instanceof ParquetTable table ? table.toCopy(input) : Optional.empty();
  }

  /** The footer, with the row groups of the range alone. */
  public ParquetMetadata footer(FileRange range) {
    return faults.call(
        () -> {
          try (ParquetFileReader file = ParquetFiles.open(range, hadoop.value())) {
            return file.getFooter();
          }
        });
  }

  public SeekableInputStream bytes(FileRange range) throws IOException {
    return Location.of(new Path(range.file()), hadoop.value()).asParquet().newStream();
  }

  /** The wanted columns, yet to be cleaned. No batch spans two row groups. */
  public Cursor<CellBatch> batches(FileRange range) {
    return faults.guard(() -> new ParquetBatches(range, wanted, Map.of(), hadoop.value()));
  }

  /** A row group's columns, described so that a writer copies them rightly. */
  public List<ColumnChunkMetaData> chunks(SeekableInputStream bytes, BlockMetaData group) {
    return group.getColumns().stream()
        .map(chunk -> faults.call(() -> ColumnChunkCopy.describe(bytes, chunk)))
        .toList();
  }

  /** The metadata that a copy must keep. */
  public static Map<String, String> calendar(ParquetMetadata footer) {
    Map<String, String> kept = new TreeMap<>(footer.getFileMetaData().getKeyValueMetaData());
    kept.keySet().removeIf(CALENDAR_KEYS.asMatchPredicate().negate());
    return kept;
  }
}
