package io.robroc.job.sweep;

import io.robroc.io.output.ChunkStore;
import io.robroc.simulation.Scenario;
import io.robroc.simulation.Scores;
import io.robroc.simulation.Sweep;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;

/** One estimator's scores over a whole scenario, a few columns in memory at a time. */
final class StoredColumns {
  private static final int VALUES_IN_MEMORY = 8_000_000;

  private final Sweep sweep;
  private final int scenario;
  private final int estimator;
  private final ChunkStore store;
  private double[][] loaded = new double[0][];
  private int firstLoaded;

  StoredColumns(Sweep sweep, int scenario, int estimator, ChunkStore store) {
    this.sweep = sweep;
    this.scenario = scenario;
    this.estimator = estimator;
    this.store = store;
  }

  /** A column of {@link Scores}, without the replications that failed. */
  double[] get(int column) {
    if (column < firstLoaded || column >= firstLoaded + loaded.length) {
      load(column);
    }
    return loaded[column - firstLoaded];
  }

  private void load(int first) {
    Scenario own = sweep.scenarios().get(scenario);
    int count =
        Math.min(
            Scores.aucColumn(own.grid().length) - first,
            Math.max(1, VALUES_IN_MEMORY / sweep.replications()));
    firstLoaded = first;
    loaded = new double[count][sweep.replications()];
    try {
      for (Sweep.Chunk chunk : sweep.chunks(scenario)) {
        store.readColumns(own, chunk, estimator, first, loaded);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Arrays.setAll(
        loaded, j -> Arrays.stream(loaded[j]).filter(value -> !Double.isNaN(value)).toArray());
  }
}
