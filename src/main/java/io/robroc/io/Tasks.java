package io.robroc.io;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;

/** Runs independent pieces of work as the tasks of one Spark job. */
public final class Tasks {
  /** One piece. It may be run twice. */
  public interface Task<R extends Serializable> extends Serializable {
    R run() throws IOException;
  }

  private Tasks() {}

  /** The results, in the order of the tasks. */
  public static <R extends Serializable> List<R> run(
      JavaSparkContext context, String description, List<Tasks.Task<R>> tasks) {
    if (tasks.isEmpty()) {
      return List.of();
    }
    context.setJobDescription(description);
    // Together, so that what they share travels once.
    SharedValue<ArrayList<Task<R>>> shared = SharedValue.of(context, new ArrayList<>(tasks));
    return context
        .parallelize(IntStream.range(0, tasks.size()).boxed().toList(), tasks.size())
        .map(index -> Serialized.of(shared.value().get(index).run()))
        .collect()
        .stream()
        .map(Serialized::unpack)
        .toList();
  }
}
