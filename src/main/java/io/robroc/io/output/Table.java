package io.robroc.io.output;

import java.io.Serializable;
import java.util.List;

/** The name and columns of a result table. */
public record Table(String name, List<Column> columns) implements Serializable {

  String folder() {
    return name + ".parquet";
  }
}
