package io.robroc.intake;

import io.robroc.settings.Decimals;
import io.robroc.settings.Problem;
import io.robroc.settings.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * What became of the input's rows before any fit.
 *
 * @param usable complete rows of either group
 * @param missingByColumn incomplete rows, each under the first column that it lacks
 */
public record RowCounts(long read, long usable, Map<String, Long> missingByColumn) {

  public long missing() {
    return missingByColumn.values().stream().mapToLong(Long::longValue).sum();
  }

  /** Complete rows that are neither healthy nor diseased. */
  public long otherStatus() {
    return read - missing() - usable;
  }

  String describeMissing() {
    return missingByColumn.entrySet().stream()
        .map(
            column -> Decimals.grouped(column.getValue()) + " in " + Wording.quote(column.getKey()))
        .collect(Collectors.joining(", "));
  }

  List<Problem> warnings() {
    List<Problem> warnings = new ArrayList<>();
    if (missing() > 0) {
      warnings.add(
          Problem.warning(
              "missing_values",
              leftOut(missing()) + " for missing values: " + describeMissing() + "."));
    }
    if (otherStatus() > 0) {
      warnings.add(
          Problem.warning(
              "other_status",
              leftOut(otherStatus()) + " for a status that is neither --healthy nor --diseased."));
    }
    return warnings;
  }

  private String leftOut(long rows) {
    return "left out " + Decimals.grouped(rows) + " of " + Wording.count(read, "row");
  }
}
