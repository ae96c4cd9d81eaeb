package io.robroc.spark.intake;

import io.robroc.inference.Bootstrap;
import io.robroc.inference.Draws;
import io.robroc.inference.Study;
import io.robroc.io.Tasks;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;

/** Spreads the draws of a bootstrap over tasks. For use on the driver. */
record DistributedDraws(JavaSparkContext context) implements Study.Runner {
  /** The driver receives each task's extremes of every estimate. */
  private static final int MAX_TASKS = 32;

  @Override
  public Draws run(Bootstrap bootstrap) {
    int count = Math.min(MAX_TASKS, Math.min(bootstrap.draws(), context.defaultParallelism()));
    List<Tasks.Task<Draws>> tasks =
        IntStream.range(0, count)
            .<Tasks.Task<Draws>>mapToObj(
                task ->
                    () ->
                        bootstrap.run(
                            task * bootstrap.draws() / count,
                            (task + 1) * bootstrap.draws() / count))
            .toList();
    return Tasks.run(context, "Resampling", tasks).stream().reduce(Draws::merge).orElseThrow();
  }
}
