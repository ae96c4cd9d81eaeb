package io.robroc.table;

import org.jspecify.annotations.Nullable;

/**
 * One column of a table.
 *
 * @param meaning for the manual; empty for a column that comes from the input
 * @param value gives a row's cell, which may be null
 * @param <R> the type of the rows
 */
public record Column<R>(Field field, String meaning, Column.Value<R> value) {
  /** A number that is not finite is written as null. */
  public interface Value<R> {
    @Nullable Object of(R row);
  }

  public boolean isFromInput() {
    return meaning.isEmpty();
  }
}
