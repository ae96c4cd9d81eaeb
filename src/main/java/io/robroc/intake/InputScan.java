package io.robroc.intake;

import static java.util.Objects.requireNonNull;

import io.robroc.io.input.CellBatch;
import io.robroc.io.input.CellColumn;
import io.robroc.io.input.MalformedRowException;
import io.robroc.io.input.RowNumbers;
import io.robroc.io.input.WantedColumns.Use;
import io.robroc.settings.InputException;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The first pass over the input: what its columns hold, its cohorts, and which rows are complete.
 */
final class InputScan implements Serializable {
  private static final int MAX_STATUS_VALUES = 200;
  private static final int MAX_COHORTS = 1_000_000;

  private final ColumnRoles roles;
  private final List<ColumnScan> columns;
  private final long[] missing;
  private final SortedMap<String, Long> completeByStatus = new TreeMap<>();
  private final Map<List<String>, Long> completeByCohort = new HashMap<>();
  private final List<Long> partitionSizes = new ArrayList<>();
  private @Nullable LocatedText malformed;

  InputScan(ColumnRoles roles) {
    this.roles = roles;

    columns =
        roles.wanted().columns().stream()
            .map(
                column ->
                    new ColumnScan(
                        column.name(),
                        column.isFactor(),
                        roles.takesLimits() && column.use() != Use.COVARIATE))
            .toList();
    missing = new long[columns.size()];
  }

  /** Reads a partition, as far as its first malformed row. */
  static InputScan of(ColumnRoles roles, int partition, Iterator<CellBatch> batches) {
    InputScan scan = new InputScan(roles);
    long index = 0;
    try {
      while (batches.hasNext()) {
        CellBatch batch = batches.next();
        scan.add(batch, partition, index);
        index += batch.size();
      }
    } catch (MalformedRowException e) {
      scan.malformed = new LocatedText(partition, index, requireNonNull(e.getMessage()));
    }
    scan.partitionSizes.add(index);
    return scan;
  }

  private void add(CellBatch batch, int partition, long first) {
    BitSet incomplete = new BitSet();
    for (int j : roles.wanted().requiredIndices()) {
      int before = incomplete.cardinality();
      incomplete.or(batch.column(j).missing());
      missing[j] += incomplete.cardinality() - before;
    }
    for (int j = 0; j < columns.size(); j++) {
      ColumnScan column = columns.get(j);
      Use use = roles.wanted().columns().get(j).use();
      if (use == Use.COHORT || use == Use.SUBJECT || use == Use.ID) {
        column.addLabels(batch.column(j));
      } else if (use == Use.STATUS) {
        visit(
            batch.column(j).coded(),
            incomplete,
            (cell, row, complete) -> countStatus(StatusRule.normalise(cell), complete));
      } else if (!column.addNumbers(batch.column(j))) {
        visit(
            batch.column(j).coded(),
            incomplete,
            (cell, row, complete) -> column.addValue(cell, complete > 0, partition, first + row));
      }
    }
    visit(
        batch.keys(roles.wanted()),
        incomplete,
        (key, row, complete) -> countCohort(CellBatch.key(key), complete));
  }

  private interface Visitor {
    void visit(Object cell, int firstRow, long completeRows);
  }

  /** Visits each cell that some row has, in the order of their first rows. */
  private static void visit(CellColumn.Coded column, BitSet incomplete, Visitor visitor) {
    int[] codes = column.codes();
    int[] counts = new int[column.cells().length];
    for (int code : codes) {
      counts[code]++;
    }
    int[] complete = counts.clone();
    incomplete.stream().forEach(row -> complete[codes[row]]--);
    for (int row = 0, seen = 0; seen < codes.length; row++) {
      if (counts[codes[row]] > 0) {
        seen += counts[codes[row]];
        counts[codes[row]] = 0;
        Object cell = column.cell(row);
        if (cell != null) {
          visitor.visit(cell, row, complete[codes[row]]);
        }
      }
    }
  }

  /** Takes in the next partition. */
  void merge(InputScan later) {
    for (int j = 0; j < columns.size(); j++) {
      columns.get(j).merge(later.columns.get(j));
    }
    Arrays.setAll(missing, j -> missing[j] + later.missing[j]);
    later.completeByStatus.forEach(this::countStatus);
    later.completeByCohort.forEach(this::countCohort);
    partitionSizes.addAll(later.partitionSizes);
    malformed = malformed == null ? later.malformed : malformed;
  }

  private void countStatus(String value, long rows) {
    if (completeByStatus.size() < MAX_STATUS_VALUES || roles.status().names(value)) {
      completeByStatus.merge(value, rows, Long::sum);
    }
  }

  private void countCohort(List<String> key, long rows) {
    if (completeByCohort.size() <= MAX_COHORTS) {
      completeByCohort.merge(key, rows, Long::sum);
    }
  }

  void requireSound(RowNumbers numbers) {
    if (malformed != null) {
      throw new InputException("malformed_row", malformed.place(numbers) + " " + malformed.text());
    }
    if (completeByCohort.size() > MAX_COHORTS) {
      throw new InputException(
          "too_many_cohorts",
          "--by gives more than "
              + Wording.count(MAX_COHORTS, "cohort")
              + ". Use coarser columns.");
    }
  }

  ColumnScan column(int index) {
    return columns.get(index);
  }

  long[] partitionSizes() {
    return partitionSizes.stream().mapToLong(Long::longValue).toArray();
  }

  /** Incomplete rows, each under the first column that it lacks. */
  Map<String, Long> missingByColumn() {
    Map<String, Long> counts = new LinkedHashMap<>();
    for (int j = 0; j < missing.length; j++) {
      if (missing[j] > 0) {
        counts.put(roles.wanted().names().get(j), missing[j]);
      }
    }
    return counts;
  }

  SortedMap<String, Long> completeByStatus() {
    return completeByStatus;
  }

  Map<List<String>, Long> completeByCohort() {
    return completeByCohort;
  }
}
