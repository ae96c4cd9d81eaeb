package io.robroc.intake;

import io.robroc.settings.Decimals;
import io.robroc.settings.InputException;
import io.robroc.settings.Problem;
import io.robroc.settings.Wording;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * What became of the input's rows before any fit.
 *
 * @param usable complete rows of either group
 * @param filtered those that {@code --where} leaves out
 * @param weightless complete rows whose sample weight is zero
 * @param missingByColumn incomplete rows, each under the first column that it lacks
 * @param stride the markers that each row of the input was {@linkplain Stacking stacked} from. All
 *     counts are of stacked rows
 */
public record RowCounts(
    long read,
    long usable,
    long filtered,
    long weightless,
    Map<String, Long> missingByColumn,
    int stride) {

  public long missing() {
    return missingByColumn.values().stream().mapToLong(Long::longValue).sum();
  }

  /** Complete rows that are neither healthy nor diseased. */
  public long otherStatus() {
    return read - filtered - weightless - missing() - usable;
  }

  /** For {@code run.json}. */
  public Map<String, Long> leftOut() {
    Map<String, Long> rows = new LinkedHashMap<>();
    rows.put("missing_value", missing());
    rows.put("other_status", otherStatus());
    if (filtered > 0) {
      rows.put("where", filtered);
    }
    if (weightless > 0) {
      rows.put("zero_weight", weightless);
    }
    return rows;
  }

  /** A sentence with a space before it; empty if all rows are usable. */
  public String describeLeftOut() {
    Map<String, String> reasons =
        Map.of(
            "missing_value",
            "for missing values",
            "other_status",
            "for another status",
            "where",
            "by the inclusion criteria",
            "zero_weight",
            "for a weight of zero");
    return read == usable
        ? ""
        : leftOut().entrySet().stream()
            .filter(rows -> rows.getValue() > 0)
            .map(rows -> Decimals.grouped(rows.getValue()) + " " + reasons.get(rows.getKey()))
            .collect(Collectors.joining(", ", " Rows were left out as follows: ", "."));
  }

  /** Fails if the filter has left no row. */
  public static Optional<Problem> filterWarning(long filtered, long read) {
    if (filtered > 0 && filtered == read) {
      throw new InputException(
          "no_rows_kept",
          "--where keeps none of the "
              + Wording.count(read, "row")
              + ". Check its values, and their letter case.");
    }
    return Optional.of(filtered)
        .filter(rows -> rows > 0)
        .map(
            rows ->
                Problem.warning(
                    "rows_filtered",
                    "--where left out "
                        + Decimals.grouped(rows)
                        + " of "
                        + Wording.count(read, "row")
                        + "."));
  }

  String describeMissing() {
    return missingByColumn.entrySet().stream()
        .map(
            column -> Decimals.grouped(column.getValue()) + " in " + Wording.quote(column.getKey()))
        .collect(Collectors.joining(", "));
  }

  /** Takes the statuses that are neither group's. */
  List<Problem> warnings(List<String> others, boolean healthyAlone) {
    List<Problem> warnings = new ArrayList<>();
    filterWarning(filtered / stride, read / stride).ifPresent(warnings::add);
    if (weightless > 0) {
      warnings.add(Problem.warning("zero_weights", leftOut(weightless) + " for a weight of 0."));
    }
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
              leftOut(otherStatus())
                  + (healthyAlone
                      ? " for a status that is not healthy: "
                      : " for a status that is neither --healthy nor --diseased: ")
                  + Wording.list(others)
                  + "."));
    }
    return warnings;
  }

  private String leftOut(long rows) {
    return "left out "
        + Decimals.grouped(rows)
        + " of "
        + Wording.count(read, stride > 1 ? "marker value" : "row");
  }
}
