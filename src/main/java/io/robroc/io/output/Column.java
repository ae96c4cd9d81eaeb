package io.robroc.io.output;

import java.io.Serializable;

/** A column of a result table. Any cell may be null. */
public record Column(String name, Type type) implements Serializable {

  /** The plain types that every Parquet reader knows. */
  public enum Type {
    TEXT,
    DOUBLE,
    LONG,
    BOOLEAN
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
}
