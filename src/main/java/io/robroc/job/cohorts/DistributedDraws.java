package io.robroc.job.cohorts;

import io.robroc.inference.Bootstrap;
import io.robroc.inference.Draws;
import io.robroc.inference.Study;
import io.robroc.io.Workers;
import java.util.List;
import java.util.stream.IntStream;

/** Spreads the draws of a bootstrap, and a fit's own pieces, over tasks. For use on the driver. */
record DistributedDraws(Workers workers) implements Study.Runner {
  /** The driver receives each task's extremes of every estimate. */
  private static final int MAX_TASKS = 32;

  @Override
  public Draws run(Bootstrap bootstrap) {
    int count = Math.min(MAX_TASKS, Math.min(bootstrap.draws(), workers.cores()));
    int draws = bootstrap.draws();
    return run(
            "Resampling",
            count,
            task -> bootstrap.run(task * draws / count, (task + 1) * draws / count))
        .stream()
        .reduce(Draws::merge)
        .orElseThrow();
  }

  @Override
  public <R> List<R> run(String step, int count, Piece<R> piece) {
    return workers.run(step, IntStream.range(0, count).boxed().toList(), piece::apply);
  }
}
