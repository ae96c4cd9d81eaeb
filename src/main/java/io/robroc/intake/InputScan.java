package io.robroc.intake;

import static java.util.Objects.requireNonNull;

import io.robroc.io.input.RowNumbers;
import io.robroc.io.input.cells.CellBatch;
import io.robroc.io.input.cells.CellColumn;
import io.robroc.io.input.cells.WantedColumns;
import io.robroc.io.input.cells.WantedColumns.Use;
import io.robroc.io.input.faults.MalformedRowException;
import io.robroc.settings.Decimals;
import io.robroc.settings.InputException;
import io.robroc.settings.Problem;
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
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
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
  private final SurveyUnits units = new SurveyUnits();

  /**
   * Complete rows but for a column that only the diseased need, by their status and that column.
   */
  private final Map<List<String>, Long> gaps = new HashMap<>();

  /** For each cohort that has such cells, those of each marker. */
  private final Map<List<String>, Map<Integer, CohortMarkers>> markers = new HashMap<>();

  private final RepeatedIds ids = new RepeatedIds();

  private long filtered;
  private long weightless;
  private @Nullable LocatedText malformed;
  private @Nullable LocatedText badWeight;

  InputScan(ColumnRoles roles) {
    this.roles = roles;

    columns =
        IntStream.range(0, roles.wanted().columns().size()).mapToObj(this::emptyScan).toList();
    missing = new long[columns.size()];
  }

  private ColumnScan emptyScan(int index) {
    return emptyScan(index, List.of());
  }

  /**
   * For the cells of a cohort with some key, which ends in the column's name if that was stacked.
   */
  private ColumnScan emptyScan(int index, List<String> key) {
    WantedColumns.Wanted column = roles.wanted().columns().get(index);
    return new ColumnScan(
        key.isEmpty() || roles.stacking().markers().isEmpty()
            ? column.name()
            : key.get(key.size() - 1),
        column.isFactor(),
        roles.takesLimits() && (column.use() == Use.MARKER || column.use() == Use.SECOND_MARKER));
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
    BitSet incomplete = (BitSet) batch.filtered().clone();
    filtered += incomplete.cardinality();
    for (int j : roles.wanted().requiredIndices()) {
      int before = incomplete.cardinality();
      incomplete.or(batch.column(j).missing());
      missing[j] += incomplete.cardinality() - before;
    }
    addSurvey(batch, incomplete, partition, first);
    addGaps(batch, incomplete);
    for (int j = 0; j < columns.size(); j++) {
      ColumnScan column = columns.get(j);
      Use use = roles.wanted().columns().get(j).use();
      if (use == Use.COHORT || use == Use.SUBJECT || use == Use.STRATUM || use == Use.ID) {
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
    if (roles.status().column().isEmpty()) {
      countStatus("", batch.size() - incomplete.cardinality());
    }
    addCohorts(batch, incomplete, partition, first);
  }

  private void addCohorts(CellBatch batch, BitSet incomplete, int partition, long first) {
    CellColumn.Coded keys = batch.keys(roles.wanted());
    visit(keys, incomplete, (key, row, complete) -> countCohort(CellBatch.key(key), complete));
    for (int j : roles.wanted().indices(Use.MARKER, Use.SECOND_MARKER)) {
      if (batch.column(j) instanceof CellColumn.Coded cells) {
        double[] taken = cells.map(cell -> CohortMarkers.takes(cell) ? 1 : 0);
        for (int row = 0; row < taken.length && markers.size() <= MAX_COHORTS; row++) {
          Object key = keys.cell(row);
          if (taken[row] == 1 && key != null) {
            markers
                .computeIfAbsent(CellBatch.key(key), unused -> new HashMap<>())
                .computeIfAbsent(
                    j, column -> new CohortMarkers(emptyScan(column, CellBatch.key(key))))
                .add(requireNonNull(cells.cell(row)), !incomplete.get(row), partition, first + row);
          }
        }
      }
    }
    if (roles.wanted().indices(Use.SUBJECT).length == 0) {
      Arrays.stream(roles.wanted().indices(Use.ID))
          .forEach(j -> ids.add(batch.column(j).coded(), keys, incomplete));
    }
  }

  private void addSurvey(CellBatch batch, BitSet incomplete, int partition, long first) {
    SurveyUnits.of(batch, roles.wanted()).ifPresent(units::add);
    for (int j : roles.wanted().indices(Use.WEIGHT)) {
      int before = incomplete.cardinality();
      incomplete.or(batch.weightless(roles.wanted()));
      weightless += incomplete.cardinality() - before;
      double[] weights = batch.column(j).numbers();
      for (int row = 0; row < weights.length && badWeight == null; row++) {
        if (weights[row] < 0 || Double.isInfinite(weights[row])) {
          badWeight = new LocatedText(partition, first + row, Decimals.exact(weights[row]));
        }
      }
    }
  }

  private void addGaps(CellBatch batch, BitSet incomplete) {
    BitSet counted = (BitSet) incomplete.clone();
    for (int j : roles.wanted().indices(Use.DISEASED_COVARIATE)) {
      CellColumn.Coded statuses = batch.column(roles.wanted().index(Use.STATUS)).coded();
      for (int row :
          batch.column(j).missing().stream().filter(row -> !counted.get(row)).toArray()) {
        String status = StatusRule.normalise(requireNonNull(statuses.cell(row)));
        if (gaps.size() < MAX_COHORTS) {
          gaps.merge(List.of(status, roles.wanted().names().get(j)), 1L, Long::sum);
        }
        counted.set(row);
      }
    }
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
    units.merge(later.units);
    ids.merge(later.ids);
    later.markers.forEach(
        (key, own) ->
            own.forEach(
                (j, cells) ->
                    markers
                        .computeIfAbsent(key, unused -> new HashMap<>())
                        .merge(j, cells, CohortMarkers::merge)));
    later.gaps.forEach((gap, rows) -> gaps.merge(gap, rows, Long::sum));
    filtered += later.filtered;
    weightless += later.weightless;
    badWeight = badWeight == null ? later.badWeight : badWeight;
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
    if (badWeight != null) {
      throw new InputException(
          "bad_weight",
          "--sample-weight has "
              + badWeight.text()
              + " in "
              + badWeight.place(numbers)
              + ". A weight is a number of people: correct it, or name it with --na.");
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

  Map<List<String>, Map<Integer, CohortMarkers>> markers() {
    return markers;
  }

  Optional<Problem> idWarning() {
    return ids.warning(roles.stacking().stride());
  }

  long[] partitionSizes() {
    return partitionSizes.stream().mapToLong(Long::longValue).toArray();
  }

  /** Takes the statuses of the two groups, or none while those are not known. */
  RowCounts counts(StatusRule.Coding coding) {
    Map<String, Long> incomplete = new LinkedHashMap<>();
    long usable =
        coding.both().stream().mapToLong(status -> completeByStatus.getOrDefault(status, 0L)).sum();
    for (int j = 0; j < missing.length; j++) {
      String name = roles.wanted().names().get(j);
      long ofDiseased =
          coding.diseased().stream()
              .mapToLong(status -> gaps.getOrDefault(List.of(status, name), 0L))
              .sum();
      usable -= ofDiseased;
      if (missing[j] + ofDiseased > 0) {
        incomplete.merge(name, missing[j] + ofDiseased, Long::sum);
      }
    }
    return new RowCounts(
        Arrays.stream(partitionSizes()).sum(),
        usable,
        filtered,
        weightless,
        incomplete,
        roles.stacking().stride());
  }

  SortedMap<String, Long> unitsByStratum() {
    return units.byStratum();
  }

  SortedMap<String, Long> completeByStatus() {
    return completeByStatus;
  }

  Map<List<String>, Long> completeByCohort() {
    return completeByCohort;
  }
}
