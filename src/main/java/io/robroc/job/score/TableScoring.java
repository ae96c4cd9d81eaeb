package io.robroc.job.score;

import io.robroc.io.Location;
import io.robroc.io.Partitions;
import io.robroc.io.input.Input;
import org.jspecify.annotations.Nullable;

/** Scores a table whose other columns may have types that only the engine knows. */
public interface TableScoring {
  /** Writes the scored table as a new folder of Parquet files. */
  ScoreCounts writeParquet(Input input, Scorers scorers, Location folder);

  /** The same rows, with each cell as null, a double or text. */
  Partitions<@Nullable Object[]> plainRows(Input input, Scorers scorers);
}
