package io.robroc.job.score;

import io.robroc.io.Partitions;
import io.robroc.io.input.Input;
import io.robroc.io.output.ResultFolder;
import java.io.IOException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Scores a table whose other columns may have types that only the engine knows. */
public interface TableScoring {
  /** Writes the scored table, and adds its files to a result. */
  ScoreCounts write(Input input, Scorers scorers, ResultFolder folder) throws IOException;

  /** The same rows, with each cell as null, a double or text. */
  Partitions<@Nullable Object[]> plainRows(Input input, Scorers scorers);

  /** Fails unless a catalog's table may take a result. */
  void requireFree(String table, boolean overwrite);

  /**
   * Writes the scored table to a catalog, whole or not at all. The check may refuse the counts; it
   * gives the record of the run.
   */
  void writeTable(Input input, Scorers scorers, String table, Function<ScoreCounts, String> check)
      throws IOException;
}
