package io.robroc.roc;

import java.io.Serializable;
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

  public T get(Group group) {
    return group == Group.HEALTHY ? healthy : diseased;
  }

  public <U> ByGroup<U> map(Function<T, U> function) {
    return of(group -> function.apply(get(group)));
  }
}
