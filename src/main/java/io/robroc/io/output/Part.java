package io.robroc.io.output;

import io.robroc.io.Cursor;
import io.robroc.table.Field;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A finished file of one task, which the driver has yet to move into the result.
 *
 * @param folder the folder of the result that it belongs in
 */
public record Part(String folder, String extension, String path, long rows, Part.Memory memory)
    implements Serializable {

  Part(String folder, String extension, String path, long rows) {
    this(folder, extension, path, rows, new Memory(List.of()));
  }

  /** The rows of a short table, which saves reading them back. They never travel. */
  static final class Memory implements Serializable {
    private static final int MOST_CELLS = 200_000;

    private final List<Field> fields;
    private transient @Nullable List<@Nullable Object[]> rows;

    Memory(List<Field> fields) {
      this.fields = fields;
      rows = fields.isEmpty() ? null : new ArrayList<>();
    }

    void add(@Nullable Object[] cells) {
      if (rows != null) {
        rows.add(cells);
        rows = rows.size() * cells.length > MOST_CELLS ? null : rows;
      }
    }

    Optional<PartRows> recall() {
      return Optional.ofNullable(rows)
          .map(all -> new PartRows(fields, Cursor.over(all.iterator())));
    }
  }
}
