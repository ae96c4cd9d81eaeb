package io.robroc.job.cohorts;

import io.robroc.data.Tasks;
import io.robroc.io.Workers;
import java.util.List;
import java.util.stream.IntStream;

/** Spreads the draws of a bootstrap, and a fit's own pieces, over tasks. For use on the driver. */
record DistributedDraws(Workers workers) implements Tasks {
  /** The driver receives each task's extremes of every estimate. */
  private static final int MAX_TASKS = 32;

  @Override
  public int width() {
    return Math.min(MAX_TASKS, workers.cores());
  }

  @Override
  public <R> List<R> run(String step, int count, Piece<R> piece) {
    return workers.run(step, IntStream.range(0, count).boxed().toList(), piece::apply);
  }
}
