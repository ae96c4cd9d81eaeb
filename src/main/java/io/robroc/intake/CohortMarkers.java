package io.robroc.intake;

import io.robroc.io.input.RowNumbers;
import io.robroc.io.input.cells.Cells;
import io.robroc.io.input.cells.CensoredValue;
import io.robroc.io.input.cells.Percentage;
import io.robroc.procedure.DetectionLimits;
import io.robroc.settings.Decimals;
import io.robroc.settings.InputException;
import io.robroc.settings.Wording;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What the marker cells of one cohort hold that are no plain numbers. In a long extract each cohort
 * is another analyte, with its own limits and its own way of writing.
 */
final class CohortMarkers implements Serializable {
  private final ColumnScan cells;
  private DetectionLimits limits = DetectionLimits.NONE;
  private long percentages;
  private long others;

  CohortMarkers(ColumnScan cells) {
    this.cells = cells;
  }

  static boolean takes(@Nullable Object cell) {
    return cell != null && (cell instanceof Percentage || Cells.number(cell).isEmpty());
  }

  void add(Object cell, boolean complete, int partition, long index) {
    cells.addValue(cell, false, partition, index);
    if (complete) {
      percentages += cell instanceof Percentage ? 1 : 0;
      others += cell instanceof Percentage ? 0 : 1;
      if (cell instanceof CensoredValue censored) {
        limits = limits.with(DetectionLimits.of(censored.limit(), censored.below()));
      }
    }
  }

  /** Takes in a later partition. */
  CohortMarkers merge(CohortMarkers later) {
    cells.merge(later.cells);
    limits = limits.with(later.limits);
    percentages += later.percentages;
    others += later.others;
    return this;
  }

  /**
   * Takes the number of the cohort's complete rows.
   *
   * @throws InputException unless its markers are numbers that are written alike
   */
  DetectionLimits limits(long rows, RowNumbers numbers, String remedyForWords) {
    cells.requireMarkers(numbers, rows > others ? "" : remedyForWords);
    if (percentages > 0 && percentages + others < rows) {
      throw new InputException(
          "not_a_number",
          String.format(
              "column %s has %s with %% and %s without. Write all alike.",
              Wording.quote(cells.name()),
              Wording.count(percentages, "number"),
              Decimals.grouped(rows - percentages - others)));
    }
    return limits;
  }

  boolean hasPercentages() {
    return percentages > 0;
  }
}
