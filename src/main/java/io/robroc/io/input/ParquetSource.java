package io.robroc.io.input;

import io.robroc.io.Tasks;
import java.io.IOException;
import java.io.Serializable;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.ParquetMetadata;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.SerializableConfiguration;

/** Parquet files whose row groups can be copied as they are stored, beside the wanted cells. */
public final class ParquetSource implements Serializable {
  /** New columns for a row group are held in memory until it ends. */
  private static final long LONGEST_GROUP = 1 << 23;

  /** What Spark needs to know to read old dates as they were meant. */
  private static final Pattern CALENDAR_KEYS =
      Pattern.compile("org\\.apache\\.spark\\.(version|legacy\\w+|timeZone)");

  private final List<List<FileRange>> partitions;
  private final List<String> wanted;
  private final CellCleaner cleaner;
  private final SerializableConfiguration hadoop;

  ParquetSource(
      List<List<FileRange>> partitions,
      List<String> wanted,
      CellCleaner cleaner,
      Configuration hadoop) {
    this.partitions = partitions;
    this.wanted = wanted;
    this.cleaner = cleaner;
    this.hadoop = new SerializableConfiguration(hadoop);
  }

  /** In the order of the input. */
  public List<List<FileRange>> partitions() {
    return partitions;
  }

  /** The footer, with the row groups of the range alone. */
  public ParquetMetadata footer(FileRange range) throws IOException {
    try (ParquetFileReader file = ParquetBatches.open(range, hadoop.value())) {
      return file.getFooter();
    }
  }

  public SeekableInputStream bytes(FileRange range) throws IOException {
    return HadoopInputFile.fromPath(new Path(range.file()), hadoop.value()).newStream();
  }

  /** Clean cells of the wanted columns. No batch spans two row groups. */
  public Iterator<CellBatch> batches(FileRange range) throws IOException {
    Iterator<CellBatch> stored = new ParquetBatches(range, wanted, hadoop.value());
    return Stream.generate(() -> stored)
        .takeWhile(Iterator::hasNext)
        .map(Iterator::next)
        .map(cleaner::clean)
        .iterator();
  }

  /** The metadata that a copy must keep. */
  public static Map<String, String> calendar(ParquetMetadata footer) {
    Map<String, String> kept = new TreeMap<>(footer.getFileMetaData().getKeyValueMetaData());
    kept.keySet().removeIf(CALENDAR_KEYS.asMatchPredicate().negate());
    return kept;
  }

  /** Whether every file is fit to be copied, and all have the same columns and calendar. */
  boolean isUniform(JavaSparkContext context) {
    List<Tasks.Task<String[]>> tasks =
        partitions.stream()
            .<Tasks.Task<String[]>>map(ranges -> () -> layouts(ranges).toArray(String[]::new))
            .toList();
    List<String> layouts =
        Tasks.run(context, "Checking the input", tasks).stream()
            .flatMap(Stream::of)
            .distinct()
            .toList();
    return layouts.size() == 1 && !layouts.get(0).isEmpty();
  }

  /** A text for each layout; empty for a file that is not fit. */
  private Set<String> layouts(List<FileRange> ranges) throws IOException {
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
