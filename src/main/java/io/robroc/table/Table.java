package io.robroc.table;

import io.robroc.sampling.Bounds;
import io.robroc.table.Column.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A result table. Each call that declares a column adds it at the end.
 *
 * @param <R> the type of its rows
 */
public class Table<R> {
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

  public void add(Field.Type type, String column, String meaning, Value<R> value) {
    columns.add(new Column<>(new Field(column, type), meaning, value));
  }

  public void text(String column, String meaning, Value<R> value) {
    add(Field.Type.TEXT, column, meaning, value);
  }

  public void number(String column, String meaning, Value<R> value) {
    add(Field.Type.DOUBLE, column, meaning, value);
  }

  public void count(String column, String meaning, Value<R> value) {
    add(Field.Type.LONG, column, meaning, value);
  }

  public void flag(String column, String meaning, Value<R> value) {
    add(Field.Type.BOOLEAN, column, meaning, value);
  }

  /** The columns {@code NAME_lower} and {@code NAME_upper}. */
  public void interval(String column, String meaning, Function<R, @Nullable Bounds> bounds) {
    Function<R, Bounds> known =
        row -> Objects.requireNonNullElse(bounds.apply(row), Bounds.UNKNOWN);
    number(column + "_lower", meaning, row -> known.apply(row).lower());
    number(column + "_upper", meaning, row -> known.apply(row).upper());
  }

  /** The column {@code NAME_se}. */
  public void error(String column, Function<R, @Nullable Bounds> bounds) {
    number(
        column + "_se",
        "The standard error: the standard deviation of the draws",
        row -> Objects.requireNonNullElse(bounds.apply(row), Bounds.UNKNOWN).error());
  }

  /** Columns of the input, whose names {@link ColumnNames#admit} has given. */
  public void input(List<Field> fields, IntFunction<Value<R>> values) {
    IntStream.range(0, fields.size())
        .forEach(j -> columns.add(new Column<>(fields.get(j), "", values.apply(j))));
  }

  /** Says that it will be written after input columns with these names. */
  public void after(List<String> names) {
    copiedInput.addAll(names);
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
      // An input's own infinity is copied as it is.
      boolean unknown =
          cell instanceof Double number
              && (columns.get(j).isFromInput() ? number.isNaN() : !Double.isFinite(number));
      cells[j] = unknown ? null : cell;
    }
    return cells;
  }
}
