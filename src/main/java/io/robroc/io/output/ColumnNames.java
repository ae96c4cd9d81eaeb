package io.robroc.io.output;

import io.robroc.settings.Wording;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Keeps the names of input columns apart from a result's own, in any letter case, as SQL needs. */
public final class ColumnNames {
  private final Set<String> taken = new HashSet<>();

  public ColumnNames(List<Column> own) {
    own.forEach(column -> taken.add(Wording.lower(column.name())));
  }

  /** The columns, with {@code _input} after each name that is taken. */
  public List<Column> admit(List<Column> input) {
    List<Column> admitted = new ArrayList<>();
    for (Column column : input) {
      String name = column.name();
      while (!taken.add(Wording.lower(name))) {
        name += "_input";
      }
      admitted.add(new Column(name, column.type()));
    }
    return admitted;
  }
}
