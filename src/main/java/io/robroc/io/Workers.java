package io.robroc.io;

import io.robroc.settings.InputException;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;

/**
 * Where tasks run. A task may be run twice, and tasks may share what their functions hold. An
 * {@link InputException} in a task is thrown to whoever waits for it.
 */
public interface Workers {
  /** One independent piece of work. */
  interface Task<R> extends Serializable {
    R run() throws IOException;
  }

  /** How many tasks run at once. */
  int cores();

  PortableConfiguration hadoop();

  /** Names the step that the next tasks belong to, for the progress line. */
  void announce(String step);

  /** A partition for each source. */
  <T> Partitions<T> open(List<Cursor.Source<T>> sources);

  /** The results, in the order of the tasks. */
  default <R extends Serializable> List<R> run(String step, List<Task<R>> tasks) {
    if (tasks.isEmpty()) {
      return List.of();
    }
    announce(step);
    return open(tasks.stream()
            .<Cursor.Source<R>>map(task -> () -> Cursor.over(List.of(task.run()).iterator()))
            .toList())
        .collect();
  }
}
