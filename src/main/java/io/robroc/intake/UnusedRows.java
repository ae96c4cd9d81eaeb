package io.robroc.intake;

import io.robroc.io.input.cells.CellBatch;
import io.robroc.io.input.cells.WantedColumns;
import io.robroc.io.input.cells.WantedColumns.Use;
import java.io.Serializable;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;

/** Which rows a fit leaves out before it starts, and why. */
public record UnusedRows(WantedColumns wanted, StatusRule.Coding coding) implements Serializable {
  /** 1 for the diseased, 0 for the healthy, and NaN for the rest. */
  double[] statuses(CellBatch cells) {
    if (wanted.indices(Use.STATUS).length == 0) {
      return new double[cells.size()];
    }
    return cells
        .column(wanted.index(Use.STATUS))
        .coded()
        .map(
            cell -> {
              String status = StatusRule.normalise(cell);
              return coding.diseased().contains(status)
                  ? 1
                  : coding.healthy().contains(status) ? 0 : Double.NaN;
            });
  }

  /** The rows that each cause holds for, in the order in which causes are counted. */
  public Map<String, BitSet> byCause(CellBatch cells) {
    return byCause(cells, statuses(cells));
  }

  Map<String, BitSet> byCause(CellBatch cells, double[] statuses) {
    Map<String, BitSet> causes = new LinkedHashMap<>();
    for (int j : wanted.requiredIndices()) {
      causes.put(missing(j), cells.column(j).missing());
    }
    for (int j : wanted.indices(Use.DISEASED_COVARIATE)) {
      BitSet diseased = new BitSet();
      cells.column(j).missing().stream()
          .filter(row -> (int) statuses[row] == 1)
          .forEach(diseased::set);
      causes.put(missing(j), diseased);
    }
    causes.put("zero_weight", cells.weightless(wanted));
    BitSet others = new BitSet();
    for (int row = 0; row < statuses.length; row++) {
      if (Double.isNaN(statuses[row])) {
        others.set(row);
      }
    }
    causes.put("other_status", others);
    return causes;
  }

  private String missing(int column) {
    return "missing_value: " + wanted.names().get(column);
  }
}
