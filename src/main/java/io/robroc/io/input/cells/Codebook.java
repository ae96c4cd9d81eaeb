package io.robroc.io.input.cells;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Numbers cells as they come, from 0. Equal ones mostly share a number. */
public final class Codebook {
  /** Past this many different cells, looking for equal ones no longer pays. */
  private static final int MAX_SHARED = 2048;

  private final List<@Nullable Object> cells = new ArrayList<>();
  private final Map<@Nullable Object, Integer> known = new HashMap<>();

  public int code(@Nullable Object cell) {
    Integer code = known.size() < MAX_SHARED ? known.get(cell) : null;
    if (code != null) {
      return code;
    }
    if (known.size() < MAX_SHARED) {
      known.put(cell, cells.size());
    }
    cells.add(cell);
    return cells.size() - 1;
  }

  public @Nullable Object[] cells() {
    return cells.toArray();
  }
}
