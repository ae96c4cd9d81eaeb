package io.robroc.io.output;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/** A column of a result table. Any cell may be null, and a NaN is written as null. */
public record Column(String name, Type type) implements Serializable {

  /** The plain types that every Parquet reader knows. */
  public enum Type {
    TEXT,
    DOUBLE,
    LONG,
    BOOLEAN,
    /** A list of doubles. */
    DOUBLES
  }

  public static Column text(String name) {
    return new Column(name, Type.TEXT);
  }

  public static Column number(String name) {
    return new Column(name, Type.DOUBLE);
  }

  public static Column count(String name) {
    return new Column(name, Type.LONG);
  }

  public static Column flag(String name) {
    return new Column(name, Type.BOOLEAN);
  }

  public static List<Column> numbers(String... names) {
    return Stream.of(names).map(Column::number).toList();
  }
}
