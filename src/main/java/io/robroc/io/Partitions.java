package io.robroc.io;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Items that lie in numbered partitions, and are computed afresh whenever they are collected. Those
 * that are collected, regrouped or cached must be serializable.
 *
 * @param <T> the type of the items
 */
public interface Partitions<T> {
  /** Turns the items of one partition into others. */
  interface Step<T, R> extends Serializable {
    Iterator<R> apply(int partition, Iterator<T> items) throws IOException;
  }

  /** Sums up the items of one partition. */
  interface Reducer<T, R> extends Serializable {
    R apply(int partition, Iterator<T> items) throws IOException;
  }

  /** A function that travels to the tasks. */
  interface Mapper<T, R> extends Function<T, R>, Serializable {}

  int count();

  <R> Partitions<R> transform(Step<T, R> step);

  /** Sends each item to one of so many new partitions, where they arrive in any order. */
  Partitions<T> regroup(int count, Mapper<T, Integer> partition);

  /** In the order of the partitions. */
  List<T> collect();

  /** Lends out a copy whose items are computed only once. */
  void whileCached(Consumer<Partitions<T>> use);

  default <R> Partitions<R> map(Mapper<T, R> function) {
    return transform(
        (partition, items) ->
            ((Cursor<R>) () -> items.hasNext() ? function.apply(items.next()) : null).iterator());
  }

  /** One item for each partition. */
  default <R> Partitions<R> reduce(Reducer<T, R> reducer) {
    return transform((partition, items) -> List.of(reducer.apply(partition, items)).iterator());
  }

  /** For a {@link Step} that makes any number of items from each, one item at a time. */
  static <T, R> Iterator<R> flatMap(Iterator<T> items, Function<T, List<R>> function) {
    Deque<R> made = new ArrayDeque<>();
    Cursor<R> cursor =
        () -> {
          while (made.isEmpty() && items.hasNext()) {
            made.addAll(function.apply(items.next()));
          }
          return made.poll();
        };
    return cursor.iterator();
  }
}
