package io.robroc.io.output;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** The name and columns of a result table. */
public record Table(String name, List<Column> columns) implements Serializable {

  @SafeVarargs
  public static Table of(String name, List<Column>... groups) {
    List<Column> columns = new ArrayList<>();
    for (List<Column> group : groups) {
      columns.addAll(group);
    }
    return new Table(name, columns);
  }

  String folder() {
    return name + ".parquet";
  }
}
