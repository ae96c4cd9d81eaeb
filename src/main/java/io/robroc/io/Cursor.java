package io.robroc.io;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Items that are read one after another.
 *
 * @param <T> their type
 */
public interface Cursor<T> extends Closeable {

  /** Null at the end. */
  @Nullable T next() throws IOException;

  @Override
  default void close() throws IOException {}

  /** The same items, from a cursor that closes something else too. */
  default Cursor<T> closing(Closeable resource) {
    Cursor<T> items = this;
    return new Cursor<>() {
      @Override
      public @Nullable T next() throws IOException {
        return items.next();
      }

      @Override
      public void close() throws IOException {
        try (resource) {
          items.close();
        }
      }
    };
  }

  static <T> Cursor<T> over(Iterator<T> items) {
    return () -> items.hasNext() ? items.next() : null;
  }

  /** The items of several cursors end to end, with one open at a time. */
  static <S, T> Cursor<T> concat(List<S> sources, Workers.Task<S, Cursor<T>> opener) {
    Iterator<S> rest = sources.iterator();
    return new Cursor<>() {
      private Cursor<T> current = () -> null;

      @Override
      public @Nullable T next() throws IOException {
        T item = current.next();
        while (item == null && rest.hasNext()) {
          current.close();
          current = opener.run(rest.next());
          item = current.next();
        }
        return item;
      }

      @Override
      public void close() throws IOException {
        current.close();
      }
    };
  }

  /** It reads no further than it is asked to, and does not close this. */
  default Iterator<T> iterator() {
    return Spliterators.iterator(
        new Spliterators.AbstractSpliterator<T>(Long.MAX_VALUE, Spliterator.ORDERED) {
          private boolean ended;

          @Override
          public boolean tryAdvance(Consumer<? super T> action) {
            try {
              T item = ended ? null : next();
              ended = item == null;
              Optional.ofNullable(item).ifPresent(action);
              return !ended;
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          }
        });
  }
}
