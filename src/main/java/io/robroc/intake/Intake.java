package io.robroc.intake;

import io.robroc.formula.Covariate;
import io.robroc.io.Partitions;
import io.robroc.io.input.Input;
import io.robroc.io.input.InputTable;
import io.robroc.io.input.RowNumbers;
import io.robroc.io.input.cells.CellBatch;
import io.robroc.io.input.cells.WantedColumns;
import io.robroc.io.input.cells.WantedColumns.Use;
import io.robroc.settings.InputException;
import io.robroc.settings.Problem;
import io.robroc.settings.Wording;
import io.robroc.table.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An input that has been scanned and found sound, ready to be handed out as cohorts. */
public final class Intake {
  private final ColumnRoles roles;
  private final Partitions<CellBatch> rows;
  private final RowCounts counts;
  private final InputSchema schema;
  private final CohortPlan plan;
  private final List<Problem> warnings = new ArrayList<>();

  /**
   * Reads the input once.
   *
   * @throws InputException for a fault that concerns the whole input, not one cohort
   */
  public Intake(Input input, ColumnRoles roles, Strategy strategy, int cores) {
    InputTable table = input.table();
    WantedColumns wanted = roles.wanted();
    this.roles = roles;
    rows = input.batches();
    InputScan scan = scan(rows, roles);
    RowNumbers numbers = RowNumbers.of(table, scan.partitionSizes());
    scan.requireSound(numbers);
    requireCompleteRows(scan.counts(new StatusRule.Coding(List.of(), List.of())), input);
    List<DetectionLimits> limits = checkMarkers(scan, numbers);
    SortedMap<String, Long> statuses = scan.completeByStatus();
    Map<String, String> labels = input.labels(wanted.index(Use.STATUS));
    StatusRule.Coding coding = roles.status().resolve(new TreeSet<>(statuses.keySet()), labels);
    roles.status().labelWarning(coding, labels).ifPresent(warnings::add);
    counts = scan.counts(coding);
    warnings.addAll(input.warnings());
    warnings.addAll(counts.warnings());

    List<Field> keys =
        Arrays.stream(wanted.indices(Use.COHORT))
            .mapToObj(j -> scan.column(j).asLabel(table.isTyped()))
            .toList();
    Field id =
        roles.id() != null ? scan.column(wanted.index(Use.ID)).asLabel(table.isTyped()) : null;
    schema =
        new InputSchema(
            covariates(scan, input, numbers),
            coding,
            keys,
            id,
            limits,
            scan.unitsByStratum(),
            numbers);
    schema
        .covariates()
        .forEach(covariate -> warnOfCase(covariate.name(), covariate.levels().stream()));
    IntStream.range(0, keys.size())
        .forEach(
            j ->
                warnOfCase(
                    keys.get(j).name(),
                    scan.completeByCohort().keySet().stream().map(key -> key.get(j))));
    plan = CohortPlan.of(scan.completeByCohort(), keys, cores, strategy);
  }

  public InputSchema schema() {
    return schema;
  }

  public RowCounts counts() {
    return counts;
  }

  public List<Problem> warnings() {
    return warnings;
  }

  public CohortPlan plan() {
    return plan;
  }

  /** Reads the input again, for the usable rows of the distributed cohorts or of the others. */
  public Partitions<RoutedRows> route(boolean distributed) {
    ColumnRoles ownRoles = roles;
    InputSchema ownSchema = schema;
    CohortPlan ownPlan = plan;
    return rows.transform(
        (partition, batches) ->
            Partitions.flatMap(
                batches,
                new RowRouter(ownRoles, ownSchema, ownPlan, distributed, partition)::route));
  }

  /** Fails unless the cohorts had as many rows as the scan counted. */
  public void requireAccountedFor(long rowsInCohorts) {
    if (rowsInCohorts != counts.usable()) {
      throw Input.changed();
    }
  }

  private static InputScan scan(Partitions<CellBatch> rows, ColumnRoles roles) {
    InputScan whole = new InputScan(roles);
    rows.reduce((partition, cells) -> InputScan.of(roles, partition, cells))
        .collect()
        .forEach(whole::merge);
    return whole;
  }

  private List<DetectionLimits> checkMarkers(InputScan scan, RowNumbers numbers) {
    for (int j : roles.wanted().indices(Use.DENOMINATOR, Use.WEIGHT)) {
      scan.column(j).requireNumbers(numbers, "");
    }
    List<DetectionLimits> limits = new ArrayList<>();
    for (int j : roles.wanted().indices(Use.MARKER, Use.SECOND_MARKER)) {
      ColumnScan marker = scan.column(j);
      marker.requireMarkers(numbers);
      marker.labelWarning(false).ifPresent(warnings::add);
      limits.add(marker.limits());
      if (!marker.limits().equals(DetectionLimits.NONE)) {
        warnings.add(marker.limits().warning(roles.wanted().names().get(j)));
      }
    }
    return limits;
  }

  private void warnOfCase(String column, Stream<String> values) {
    values
        .collect(
            Collectors.groupingBy(
                Wording::lower, TreeMap::new, Collectors.toCollection(TreeSet::new)))
        .values()
        .stream()
        .filter(alike -> alike.size() > 1)
        .findFirst()
        .ifPresent(
            alike ->
                warnings.add(
                    Problem.warning(
                        "levels_differ_in_case",
                        String.format(
                            "%s has %s, which differ only in letter case and are kept apart. Spell"
                                + " them alike if they are one.",
                            Wording.quote(column), Wording.list(alike)))));
  }

  private static void requireCompleteRows(RowCounts counts, Input input) {
    if (counts.read() == 0) {
      throw new InputException("empty_input", "--input has columns but no rows. Check the path.");
    }
    RowCounts.filterWarning(counts.filtered(), counts.read());
    if (counts.otherStatus() == 0 && counts.missing() == 0) {
      throw new InputException("no_complete_rows", "every weight is 0. Check --sample-weight.");
    }
    if (counts.otherStatus() == 0) {
      throw new InputException(
          "no_complete_rows",
          "every row has a missing value: "
              + counts.describeMissing()
              + ". "
              + input.remedyForGaps());
    }
  }

  private List<Covariate> covariates(InputScan scan, Input input, RowNumbers numbers) {
    List<Covariate> covariates = new ArrayList<>();
    int[] columns = roles.wanted().indices(Use.COVARIATE, Use.DISEASED_COVARIATE);
    List<Covariate> known = roles.known();
    if (known != null) {
      return IntStream.range(0, known.size())
          .mapToObj(
              k ->
                  k < columns.length
                      ? scan.column(columns[k]).extend(known.get(k), numbers)
                      : known.get(k))
          .toList();
    }
    for (int j : columns) {
      String name = roles.wanted().names().get(j);
      ColumnScan column = scan.column(j);
      Covariate covariate =
          column
              .asCovariate(
                  input.table().isTyped(),
                  roles.formula().declaredNumbers().contains(name),
                  numbers)
              .inOrderOf(input.levels(j));
      if (covariate.isFactor() && column.looksNumeric() && input.levels(j).isEmpty()) {
        warnings.add(
            Problem.warning(
                "numbers_as_factor",
                Wording.quote(name)
                    + " holds numbers stored as text, so it is a factor. Put it in I() to fit a"
                    + " slope, or in factor() to confirm."));
      }
      column.labelWarning(covariate.isFactor()).ifPresent(warnings::add);
      covariates.add(covariate);
    }
    return covariates;
  }
}
