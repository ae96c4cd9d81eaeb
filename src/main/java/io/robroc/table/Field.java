package io.robroc.table;

import java.io.Serializable;

/** The name and the type of a column. */
public record Field(String name, Type type) implements Serializable {
  /** The plain types that every Parquet reader knows. */
  public enum Type {
    TEXT,
    DOUBLE,
    LONG,
    BOOLEAN,
    /** A list of doubles. */
    DOUBLES
  }

  /** The cell for a label, in a column of text or of integers. */
  public Object labelCell(String label) {
    return type == Type.LONG ? Long.valueOf(label) : label;
  }
}
