package io.robroc.intake;

import io.robroc.io.input.cells.CellBatch;
import io.robroc.io.input.cells.CellColumn;
import io.robroc.io.input.cells.Cells;
import io.robroc.io.input.cells.WantedColumns;
import io.robroc.sampling.Units;
import io.robroc.settings.Decimals;
import io.robroc.settings.InputException;
import java.io.Serializable;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** The primary units in each stratum of a survey, counted before any row is left out. */
final class SurveyUnits implements Serializable {
  private static final int MOST = 1_000_000;

  private final Set<Unit> named = new HashSet<>();

  /** Where no column names the units, each row is one. */
  private final SortedMap<String, Long> counts = new TreeMap<>();

  /** A unit's name holds within its stratum. */
  record Unit(String stratum, String name) implements Serializable {
    double code() {
      return Units.code(stratum, name);
    }
  }

  /** In a survey each row's, or null if it lacks a part. A part that no column gives is empty. */
  static Optional<CellColumn.Coded> of(CellBatch batch, WantedColumns wanted) {
    if (wanted.indices(WantedColumns.Use.WEIGHT, WantedColumns.Use.STRATUM).length == 0) {
      return Optional.empty();
    }
    CellColumn.Coded strata = part(batch, wanted.indices(WantedColumns.Use.STRATUM));
    CellColumn.Coded names = part(batch, wanted.indices(WantedColumns.Use.SUBJECT));
    return Optional.of(
        CellColumn.Coded.of(
            batch.size(),
            row -> {
              Object stratum = strata.cell(row);
              Object name = names.cell(row);
              return stratum == null || name == null
                  ? null
                  : new Unit(Cells.text(stratum), Cells.text(name));
            }));
  }

  private static CellColumn.Coded part(CellBatch batch, int[] column) {
    return column.length == 0
        ? new CellColumn.Coded(new int[batch.size()], new Object[] {""})
        : batch.column(column[0]).coded();
  }

  void add(CellColumn.Coded units) {
    for (int row = 0; row < units.size(); row++) {
      if (units.cell(row) instanceof Unit unit) {
        add(unit);
      }
    }
  }

  private void add(Unit unit) {
    if (unit.name.isEmpty()) {
      counts.merge(unit.stratum, 1L, Long::sum);
    } else {
      named.add(unit);
    }
    if (Math.max(named.size(), counts.size()) > MOST) {
      throw new InputException(
          "too_many_units",
          "the survey has more than "
              + Decimals.grouped(MOST)
              + " strata or units. Check --strata and --cluster.");
    }
  }

  void merge(SurveyUnits other) {
    other.named.forEach(this::add);
    other.counts.forEach((stratum, count) -> counts.merge(stratum, count, Long::sum));
  }

  SortedMap<String, Long> byStratum() {
    SortedMap<String, Long> all = new TreeMap<>(counts);
    named.forEach(unit -> all.merge(unit.stratum, 1L, Long::sum));
    return all;
  }
}
