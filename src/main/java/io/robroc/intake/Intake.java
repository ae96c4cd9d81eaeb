package io.robroc.intake;

import io.robroc.formula.Covariate;
import io.robroc.io.Partitions;
import io.robroc.io.input.Input;
import io.robroc.io.input.InputTable;
import io.robroc.io.input.RowNumbers;
import io.robroc.io.input.cells.CellBatch;
import io.robroc.io.input.cells.WantedColumns;
import io.robroc.io.input.cells.WantedColumns.Use;
import io.robroc.procedure.DetectionLimits;
import io.robroc.settings.InputException;
import io.robroc.settings.Problem;
import io.robroc.settings.Wording;
import io.robroc.table.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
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
    rows = roles.stacking().apply(input.batches(), wanted);
    InputScan scan = scan(rows, roles);
    RowNumbers numbers = RowNumbers.of(table, scan.partitionSizes(), roles.stacking().stride());
    scan.requireSound(numbers);
    requireCompleteRows(scan.counts(new StatusRule.Coding(List.of(), List.of())), input);
    Map<List<String>, List<DetectionLimits>> limits = new HashMap<>();
    Map<List<String>, Problem> faults = new HashMap<>();
    checkMarkers(scan, numbers, limits, faults);
    SortedMap<String, Long> statuses = scan.completeByStatus();
    Map<String, String> labels =
        roles.status().column().isEmpty() ? Map.of() : input.labels(wanted.index(Use.STATUS));
    StatusRule.Coding coding = roles.status().resolve(new TreeSet<>(statuses.keySet()), labels);
    roles.status().labelWarning(coding, labels).ifPresent(warnings::add);
    roles.status().caseWarning(coding).ifPresent(warnings::add);
    counts = scan.counts(coding);
    warnings.addAll(input.warnings());
    warnings.addAll(counts.warnings(coding.others(statuses), roles.status().single()));
    scan.idWarning().ifPresent(warnings::add);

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
            faults,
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

  /**
   * Fills the maps. With {@code --by}, a marker that cannot be read fails its own cohort's fit
   * alone.
   */
  private void checkMarkers(
      InputScan scan,
      RowNumbers numbers,
      Map<List<String>, List<DetectionLimits>> limits,
      Map<List<String>, Problem> faults) {
    for (int j : roles.wanted().indices(Use.DENOMINATOR, Use.WEIGHT, Use.PANEL)) {
      scan.column(j).requireNumbers(numbers, "");
    }
    boolean apart = !roles.by().isEmpty() && roles.known() == null;
    int[] columns = roles.wanted().indices(Use.MARKER, Use.SECOND_MARKER);
    for (int j : columns) {
      ColumnScan marker = scan.column(j);
      if (!apart || !marker.hasNumber()) {
        marker.requireMarkers(numbers, roles.remedyForWords(j));
      }
      marker.labelWarning(false).ifPresent(warnings::add);
      if (scan.markers().values().stream()
          .anyMatch(own -> own.containsKey(j) && own.get(j).hasPercentages())) {
        warnings.add(Input.inPercent(marker.name()));
      }
    }
    scan.markers()
        .forEach(
            (key, own) -> {
              long rows = scan.completeByCohort().getOrDefault(key, 0L);
              try {
                limits.put(
                    key,
                    Arrays.stream(columns)
                        .mapToObj(
                            j ->
                                own.containsKey(j)
                                    ? own.get(j).limits(rows, numbers, roles.remedyForWords(j))
                                    : DetectionLimits.NONE)
                        .toList());
              } catch (InputException e) {
                if (!apart) {
                  throw e;
                }
                faults.put(key, e.problem());
              }
            });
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
    RowCounts.filterWarning(counts.filtered() / counts.stride(), counts.read() / counts.stride());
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
      if (column.startsWithFormula() && input.table().format().containsKey("sheet")) {
        column.requireNumbers(numbers, "");
      }
      Covariate covariate =
          column
              .asCovariate(
                  input.table().isTyped(),
                  roles.formula().declaredNumbers().contains(name),
                  numbers)
              .inOrderOf(input.levels(j));
      if (covariate.isFactor() && input.levels(j).isEmpty()) {
        column.numbersWarning().ifPresent(warnings::add);
      }
      column.labelWarning(covariate.isFactor()).ifPresent(warnings::add);
      covariates.add(covariate);
    }
    return covariates;
  }
}
