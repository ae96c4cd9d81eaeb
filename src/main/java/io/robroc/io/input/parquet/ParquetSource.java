package io.robroc.io.input.parquet;

import io.robroc.io.Cursor;
import io.robroc.io.PortableConfiguration;
import io.robroc.io.Workers;
import io.robroc.io.input.CellBatch;
import io.robroc.io.input.CellCleaner;
import io.robroc.io.input.FileRange;
import io.robroc.io.input.Input;
import io.robroc.io.input.ReaderFaults;
import java.io.IOException;
import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.metadata.ParquetMetadata;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.io.SeekableInputStream;

/** Parquet files whose row groups can be copied as they are stored, beside the wanted cells. */
public record ParquetSource(
    List<List<FileRange>> partitions,
    List<String> wanted,
    CellCleaner cleaner,
    ReaderFaults faults,
    PortableConfiguration hadoop)
    implements Serializable {
  /** New columns for a row group are held in memory until it ends. */
  private static final long LONGEST_GROUP = 1 << 23;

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
          try (ParquetFileReader file = ParquetBatches.open(range, hadoop.value())) {
            return file.getFooter();
          }
        });
  }

  public SeekableInputStream bytes(FileRange range) throws IOException {
    return HadoopInputFile.fromPath(new Path(range.file()), hadoop.value()).newStream();
  }

  /** The wanted columns, yet to be cleaned. No batch spans two row groups. */
  public Cursor<CellBatch> batches(FileRange range) {
    return faults.guard(() -> new ParquetBatches(range, wanted, hadoop.value()));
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

  /** Whether every file is fit to be copied, and all have the same columns and calendar. */
  boolean isUniform(Workers workers) {
    List<String> layouts =
        workers.run("Checking the input", partitions, this::layouts).stream()
            .flatMap(Set::stream)
            .distinct()
            .toList();
    return layouts.size() == 1 && !layouts.get(0).isEmpty();
  }

  /** A text for each layout; empty for a file that is not fit. */
  private Set<String> layouts(List<FileRange> ranges) {
    Set<String> layouts = new HashSet<>();
    for (FileRange range : ranges) {
      ParquetMetadata footer = footer(range);
      // Spark's usual reader refuses DuckDB's padded pages, and so would refuse a copy of them.
      boolean fit =
          !String.valueOf(footer.getFileMetaData().getCreatedBy()).startsWith("DuckDB")
              && footer.getBlocks().stream()
                  .allMatch(group -> group.getRowCount() <= LONGEST_GROUP);
      layouts.add(
          fit ? footer.getFileMetaData().getSchema().getFields() + " " + calendar(footer) : "");
    }
    return layouts;
  }
}
