package io.robroc.table;

import io.robroc.inference.Inference;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A result table. Each call that declares a column adds it at the end, and returns the table.
 *
 * @param <R> the type of its rows
 */
public final class Table<R> {
  private final String name;
  private final String oneRowForEach;
  private final List<Column<R>> columns = new ArrayList<>();
  private final List<String> copiedInput = new ArrayList<>();

  /** Takes rows of any table. */
  public interface Sink {
    <R> void write(Table<R> table, R row);
  }

  public Table(String name, String oneRowForEach) {
    this.name = name;
    this.oneRowForEach = oneRowForEach;
  }

  public Table<R> add(Field.Type type, String column, String meaning, Column.Value<R> value) {
    columns.add(new Column<>(new Field(column, type), meaning, value));
    return this;
  }

  public Table<R> text(String column, String meaning, Column.Value<R> value) {
    return add(Field.Type.TEXT, column, meaning, value);
  }

  public Table<R> number(String column, String meaning, Column.Value<R> value) {
    return add(Field.Type.DOUBLE, column, meaning, value);
  }

  public Table<R> count(String column, String meaning, Column.Value<R> value) {
    return add(Field.Type.LONG, column, meaning, value);
  }

  public Table<R> flag(String column, String meaning, Column.Value<R> value) {
    return add(Field.Type.BOOLEAN, column, meaning, value);
  }

  /** The columns {@code NAME_lower} and {@code NAME_upper}. */
  public Table<R> interval(String column, String meaning, Function<R, Inference.Bounds> bounds) {
    return number(column + "_lower", meaning, row -> bounds.apply(row).lower())
        .number(column + "_upper", meaning, row -> bounds.apply(row).upper());
  }

  /** Columns of the input, whose names {@link ColumnNames#admit} has given. */
  public Table<R> input(List<Field> fields, IntFunction<Column.Value<R>> values) {
    IntStream.range(0, fields.size())
        .forEach(j -> columns.add(new Column<>(fields.get(j), "", values.apply(j))));
    return this;
  }

  /** Says that it will be written after input columns with these names. */
  public Table<R> after(List<String> names) {
    copiedInput.addAll(names);
    return this;
  }

  /** Columns that only some runs have. */
  public Table<R> onlyIf(boolean wanted, Consumer<Table<R>> declarations) {
    if (wanted) {
      declarations.accept(this);
    }
    return this;
  }

  public String name() {
    return name;
  }

  /** For the manual. */
  public String oneRowForEach() {
    return oneRowForEach;
  }

  public List<Column<R>> columns() {
    return columns;
  }

  /** As they are written: one of its own yields its name to an input column. */
  public List<Field> fields() {
    ColumnNames names = new ColumnNames(copiedInput);
    columns.stream().filter(Column::isFromInput).forEach(column -> names.admit(column.field()));
    return columns.stream()
        .map(column -> column.isFromInput() ? column.field() : names.admitOwn(column.field()))
        .toList();
  }

  public @Nullable Object[] cells(R row) {
    @Nullable Object[] cells = new Object[columns.size()];
    for (int j = 0; j < cells.length; j++) {
      Object cell = columns.get(j).value().of(row);
      cells[j] = cell instanceof Double number && !Double.isFinite(number) ? null : cell;
    }
    return cells;
  }
}
