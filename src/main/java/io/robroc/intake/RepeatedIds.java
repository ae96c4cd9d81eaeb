package io.robroc.intake;

import io.robroc.io.input.cells.CellColumn;
import io.robroc.io.input.cells.Cells;
import io.robroc.settings.Problem;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.Collections;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.commons.codec.digest.MurmurHash3;

/**
 * Looks for ids that stand in several rows of a cohort. It keeps those with the least hashes, which
 * are all of a small table's and a random sample of a large one's.
 */
final class RepeatedIds implements Serializable {
  private static final int KEPT = 10_000;

  /** Whether each repeats. */
  private final NavigableMap<Long, Boolean> hashes = new TreeMap<>();

  void add(CellColumn.Coded ids, CellColumn.Coded keys, BitSet incomplete) {
    for (int row = incomplete.nextClearBit(0);
        row < ids.size();
        row = incomplete.nextClearBit(row + 1)) {
      Object id = ids.cell(row);
      if (id != null) {
        byte[] text = (keys.cell(row) + Cells.text(id)).getBytes(StandardCharsets.UTF_8);
        add(MurmurHash3.hash128x64(text)[0], false);
      }
    }
  }

  void merge(RepeatedIds other) {
    other.hashes.forEach(this::add);
  }

  /** Takes the rows that each row of the input became. */
  Optional<Problem> warning(int stride) {
    return Optional.of(Collections.frequency(hashes.values(), true))
        .filter(repeated -> repeated > 0)
        .map(
            repeated ->
                Problem.warning(
                    "repeated_ids",
                    (hashes.size() < KEPT && stride == 1
                            ? repeated + " of " + hashes.size()
                            : "about "
                                + Wording.percent(repeated / (double) hashes.size())
                                + " of the")
                        + " values of --id stand in several rows, which count as independent"
                        + " people, so intervals and p-values are too small. If they are visits,"
                        + " name the column with --cluster too."));
  }

  private void add(long hash, boolean repeats) {
    if (hashes.size() < KEPT || hash <= hashes.lastKey()) {
      hashes.merge(hash, repeats, (earlier, again) -> true);
      if (hashes.size() > KEPT) {
        hashes.pollLastEntry();
      }
    }
  }
}
