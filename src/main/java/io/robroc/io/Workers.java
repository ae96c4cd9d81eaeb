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
  /** What a task makes of its item. */
  interface Task<T, R> extends Serializable {
    R run(T item) throws IOException;
  }

  /** As {@code --engine} spells it. */
  String name();

  /** How many tasks run at once. */
  int cores();

  PortableConfiguration hadoop();

  /** Names the step that the next tasks belong to, for the progress line. */
  void announce(String step);

  /** A partition for each item, which a task opens. */
  <T, R> Partitions<R> open(List<T> items, Task<T, Cursor<R>> opener);

  /** A task for each item. The results have their order. */
  default <T, R> List<R> run(String step, List<T> items, Task<T, R> task) {
    announce(step);
    return items.isEmpty()
        ? List.of()
        : open(items, item -> Cursor.over(List.of(task.run(item)).iterator())).collect();
  }
}
