package io.robroc.io.output;

import io.robroc.table.Field;
import io.robroc.table.Table;
import java.io.Serializable;
import java.util.List;

/** What a file of a table must know of it. */
public record TableLayout(String name, List<Field> fields) implements Serializable {
  public static final String EXTENSION = ".parquet";

  public static TableLayout of(Table<?> table) {
    return new TableLayout(table.name(), table.fields());
  }

  public static String folder(String table) {
    return table + EXTENSION;
  }
}
