package io.robroc.spark.score;

import io.robroc.analysis.Scorer;
import io.robroc.io.SharedValue;
import io.robroc.io.Tasks;
import io.robroc.io.input.CellBatch;
import io.robroc.io.input.FileRange;
import io.robroc.io.input.Input;
import io.robroc.io.input.ParquetSource;
import io.robroc.io.model.SavedModel;
import io.robroc.io.output.ParquetRows;
import io.robroc.io.output.Part;
import io.robroc.io.output.PartWriter;
import io.robroc.io.output.ResultFolder;
import io.robroc.io.output.Workspace;
import java.io.IOException;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ParquetMetadata;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Scores Parquet without rewriting it: the input's columns are copied as they are stored, and only
 * those that the model needs are decoded.
 */
record ParquetScoring(ParquetSource source, SharedValue<Scorers> scorers, Workspace workspace)
    implements Serializable {
  private record Done(List<Part> parts, ScoreCounts counts) implements Serializable {}

  /** Empty if rows must be regrouped, a column renamed, or the files cannot be copied. */
  static Optional<ParquetSource> sourceFor(Input input, SavedModel model) {
    return model.shelves().size() == 1
            && Scoring.renamed(input.columnNames()).equals(input.columnNames())
        ? input.asParquet()
        : Optional.empty();
  }

  ScoreCounts run(JavaSparkContext context, ResultFolder folder) {
    List<Tasks.Task<Done>> tasks =
        source.partitions().stream().<Tasks.Task<Done>>map(ranges -> () -> score(ranges)).toList();
    List<Done> results = Tasks.run(context, "Scoring", tasks);
    List<Part> parts = results.stream().flatMap(done -> done.parts().stream()).toList();
    // The first stays in any case, so that readers of an empty table find its columns.
    folder.add(
        parts.stream().filter(part -> part.rows() > 0 || part.equals(parts.get(0))).toList());
    ScoreCounts counts = new ScoreCounts();
    results.forEach(done -> counts.merge(done.counts()));
    return counts;
  }

  private Done score(List<FileRange> ranges) throws IOException {
    RowScorer scorer = new RowScorer(scorers.value());
    ScoreCounts counts = new ScoreCounts();
    try (PartWriter writer = workspace.newWriter()) {
      for (FileRange range : ranges) {
        ParquetMetadata footer = source.footer(range);
        writer.lead(
            Scoring.TABLE,
            new ParquetRows.Copied(
                footer.getFileMetaData().getSchema().getFields(), ParquetSource.calendar(footer)));
        Iterator<CellBatch> batches = source.batches(range);
        try (SeekableInputStream bytes = source.bytes(range)) {
          for (BlockMetaData group : footer.getBlocks()) {
            for (long left = group.getRowCount(); left > 0 && batches.hasNext(); ) {
              Scorer.Result[] results = scorer.score(batches.next());
              write(results, writer, counts);
              left -= results.length;
            }
            writer.copy(Scoring.TABLE, bytes, group);
          }
        }
        // Asking for more closes the file.
        if (batches.hasNext()) {
          throw new IllegalStateException(range + " has rows outside its row groups");
        }
      }
      return new Done(writer.finish(), counts);
    }
  }

  private static void write(Scorer.Result[] results, PartWriter writer, ScoreCounts counts)
      throws IOException {
    for (Scorer.Result result : results) {
      writer.write(Scoring.TABLE, Scoring.cells(result));
      counts.add(result);
    }
  }
}
