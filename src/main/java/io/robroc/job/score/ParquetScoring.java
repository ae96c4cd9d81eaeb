package io.robroc.job.score;

import static java.util.Objects.requireNonNull;

import io.robroc.analysis.Scorer;
import io.robroc.io.Cursor;
import io.robroc.io.Workers;
import io.robroc.io.input.Input;
import io.robroc.io.input.cells.CellBatch;
import io.robroc.io.input.files.FileRange;
import io.robroc.io.input.parquet.ParquetSource;
import io.robroc.io.output.ParquetRows;
import io.robroc.io.output.Part;
import io.robroc.io.output.PartWriter;
import io.robroc.io.output.ResultFolder;
import io.robroc.io.output.Workspace;
import io.robroc.table.ScoreTable;
import io.robroc.table.Table;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ParquetMetadata;
import org.apache.parquet.io.SeekableInputStream;

/**
 * Scores Parquet without rewriting it: the input's columns are copied as they are stored, and only
 * those that the model needs are decoded.
 */
record ParquetScoring(
    ParquetSource source, List<String> inputNames, Scorers scorers, Workspace workspace)
    implements Serializable {
  /**
   * Each task may read the whole model. Beyond this size, regrouping the rows by shelf costs less.
   */
  private static final long LARGEST_MODEL = 1L << 30;

  private static final int PARTITIONS_TOGETHER = 4;

  /** Of the heap, for a row that waits in a window, and as much again for all else. */
  private static final long BYTES_FOR_A_ROW = 160;

  private record Done(List<Part> parts, ScoreCounts counts) implements Serializable {}

  /**
   * Empty if rows must be regrouped or left out, a column renamed, or the files cannot be copied.
   */
  static Optional<ParquetScoring> of(Input input, Scorers scorers, Workspace workspace) {
    List<String> names = input.table().columnNames();
    return !input.isFiltered()
            && scorers.model().shelvedBytes() <= LARGEST_MODEL
            && ScoreTable.inputNames(names).equals(names)
        ? ParquetSource.of(input)
            .map(source -> new ParquetScoring(source, names, scorers, workspace))
        : Optional.empty();
  }

  ScoreCounts run(Workers workers, ResultFolder folder) {
    List<Done> results = workers.run("Scoring", tasks(workers.cores()), this::score);
    List<Part> parts = results.stream().flatMap(done -> done.parts().stream()).toList();
    // The first stays in any case, so that readers of an empty table find its columns.
    folder.add(
        parts.stream().filter(part -> part.rows() > 0 || part.equals(parts.get(0))).toList());
    ScoreCounts counts = new ScoreCounts();
    results.forEach(done -> counts.merge(done.counts()));
    return counts;
  }

  /** Fewer and longer where each must load the shelves. */
  private List<List<FileRange>> tasks(int cores) {
    List<List<FileRange>> all = source.partitions();
    int most = scorers.model().isShelved() ? PARTITIONS_TOGETHER : 1;
    int together = Math.max(1, Math.min(most, all.size() / cores));
    return IntStream.iterate(0, first -> first < all.size(), first -> first + together)
        .mapToObj(first -> all.stream().skip(first).limit(together).flatMap(List::stream).toList())
        .toList();
  }

  private long rowsAtATime() {
    Runtime java = Runtime.getRuntime();
    long rowBytes = BYTES_FOR_A_ROW + 2L * Double.BYTES * source.wanted().size();
    long room = java.maxMemory() / java.availableProcessors() / rowBytes;
    return scorers.model().isShelved() ? Math.min(1 << 24, room) : 1;
  }

  private Done score(List<FileRange> ranges) {
    ScoreCounts counts = new ScoreCounts();
    return new Done(
        workspace.write(
            writer -> {
              Cursor<CellBatch> stored = Cursor.concat(ranges, source::batches);
              Cursor<CellBatch> clean =
                  () -> {
                    CellBatch batch = stored.next();
                    return batch == null ? null : source.cleaner().clean(batch);
                  };
              try (Cursor<Scorer.Result[]> scores =
                  new RowScorer(scorers).score(clean.closing(stored), rowsAtATime())) {
                for (FileRange range : ranges) {
                  write(range, scores, writer, counts);
                }
              }
            }),
        counts);
  }

  private void write(
      FileRange range, Cursor<Scorer.Result[]> scores, PartWriter writer, ScoreCounts counts)
      throws IOException {
    Table<Scorer.Result> table = scorers.table(inputNames);
    ParquetMetadata footer = source.footer(range);
    writer.lead(
        table,
        new ParquetRows.Copied(
            footer.getFileMetaData().getSchema().getFields(), ParquetSource.calendar(footer)));
    try (SeekableInputStream bytes = source.bytes(range)) {
      for (BlockMetaData group : footer.getBlocks()) {
        for (long left = group.getRowCount(); left > 0; ) {
          Scorer.Result[] results = requireNonNull(scores.next());
          for (Scorer.Result result : results) {
            writer.write(table, result);
            counts.add(result);
          }
          left -= results.length;
        }
        if (group.getRowCount() > 0) {
          writer.copy(table, bytes, group.getRowCount(), source.chunks(bytes, group));
        }
      }
    }
  }
}
