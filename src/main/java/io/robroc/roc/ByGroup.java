package io.robroc.roc;

import io.robroc.data.Rows;
import java.io.Serializable;
import java.util.List;
import java.util.function.Function;

/**
 * One thing for each group.
 *
 * @param <T> the type of those things
 * @param single whether there are only the healthy. They then stand for the diseased too, and are
 *     worked on once
 */
public record ByGroup<T>(T healthy, T diseased, boolean single) implements Serializable {

  public ByGroup(T healthy, T diseased) {
    this(healthy, diseased, false);
  }

  public static <T> ByGroup<T> alone(T healthy) {
    return new ByGroup<>(healthy, healthy, true);
  }

  public static <T> ByGroup<T> of(Function<Group, T> value) {
    return new ByGroup<>(value.apply(Group.HEALTHY), value.apply(Group.DISEASED));
  }

  /** For each group of some rows, computed side by side, so that the two may share their passes. */
  public static <T> ByGroup<T> together(ByGroup<Rows> rows, Function<Group, T> value) {
    List<Group> groups = rows.groups();
    List<T> all = rows.healthy.together(groups, value);
    return rows.each(group -> all.get(groups.indexOf(group)));
  }

  public List<Group> groups() {
    return single ? List.of(Group.HEALTHY) : List.of(Group.values());
  }

  /** That of each of its {@link #groups}. */
  public List<T> both() {
    return single ? List.of(healthy) : List.of(healthy, diseased);
  }

  public T get(Group group) {
    return group == Group.HEALTHY ? healthy : diseased;
  }

  /** Something else for the same groups. */
  public <U> ByGroup<U> each(Function<Group, U> value) {
    return single ? alone(value.apply(Group.HEALTHY)) : of(value);
  }

  public <U> ByGroup<U> map(Function<T, U> function) {
    return each(group -> function.apply(get(group)));
  }
}
