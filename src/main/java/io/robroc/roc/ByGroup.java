package io.robroc.roc;

import io.robroc.data.Rows;
import java.io.Serializable;
import java.util.List;
import java.util.function.Function;

/**
 * One thing for each group.
 *
 * @param <T> the type of those things
 */
public record ByGroup<T>(T healthy, T diseased) implements Serializable {
  public static <T> ByGroup<T> of(Function<Group, T> value) {
    return new ByGroup<>(value.apply(Group.HEALTHY), value.apply(Group.DISEASED));
  }

  /** Computed side by side, so that the two may share their passes over these and related rows. */
  public static <T> ByGroup<T> together(Rows rows, Function<Group, T> value) {
    List<T> both = rows.together(List.of(Group.values()), value);
    return new ByGroup<>(both.get(0), both.get(1));
  }

  public List<T> both() {
    return List.of(healthy, diseased);
  }

  public T get(Group group) {
    return group == Group.HEALTHY ? healthy : diseased;
  }

  public <U> ByGroup<U> map(Function<T, U> function) {
    return of(group -> function.apply(get(group)));
  }
}
