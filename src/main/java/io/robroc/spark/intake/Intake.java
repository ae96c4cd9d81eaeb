package io.robroc.spark.intake;

import io.robroc.formula.Covariate;
import io.robroc.inference.Study;
import io.robroc.io.Serialized;
import io.robroc.io.SharedValue;
import io.robroc.io.input.CellBatch;
import io.robroc.io.input.Input;
import io.robroc.io.input.RowNumbers;
import io.robroc.io.output.Column;
import io.robroc.settings.InputException;
import io.robroc.settings.Problem;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;

/** An input that has been surveyed and found sound, ready to be handed out as cohorts. */
public final class Intake {
  private final ColumnRoles roles;
  private final JavaRDD<CellBatch> rows;
  private final RowCounts counts;
  private final InputSchema schema;
  private final CohortPlan plan;
  private final List<Problem> warnings = new ArrayList<>();

  /**
   * Reads the input once.
   *
   * @throws InputException for a fault that concerns the whole input, not one cohort
   */
  public Intake(Input table, ColumnRoles roles, Strategy strategy) {
    this.roles = roles;
    rows = table.batches();
    InputScan scan = table.explainingFaults(() -> scan(rows, roles));
    RowNumbers numbers = table.rowNumbers(scan.partitionSizes());
    scan.requireSound(numbers);
    long read = Arrays.stream(scan.partitionSizes()).sum();
    requireCompleteRows(new RowCounts(read, 0, scan.missingByColumn()));

    scan.column(ColumnRoles.MARKER).requireNumbers(numbers, "");
    if (roles.covariateEnd() < roles.statusIndex()) {
      scan.column(roles.covariateEnd()).requireNumbers(numbers, "");
    }
    SortedMap<String, Long> statuses = scan.completeByStatus();
    StatusRule.Coding coding = roles.status().resolve(new TreeSet<>(statuses.keySet()));
    long usable =
        statuses.getOrDefault(coding.healthy(), 0L) + statuses.getOrDefault(coding.diseased(), 0L);
    counts = new RowCounts(read, usable, scan.missingByColumn());
    warnings.addAll(table.censoringWarnings());
    warnings.addAll(counts.warnings());

    List<Column> keys =
        IntStream.range(roles.statusIndex() + 1, roles.keyEnd())
            .mapToObj(j -> scan.column(j).asLabel(table.isTyped()))
            .toList();
    Column id =
        roles.id().isPresent() ? scan.column(roles.idIndex()).asLabel(table.isTyped()) : null;
    schema = new InputSchema(covariates(scan, table.isTyped(), numbers), coding, keys, id, numbers);
    schema
        .covariates()
        .forEach(covariate -> warnOfCase(covariate.name(), covariate.levels().stream()));
    IntStream.range(0, keys.size())
        .forEach(
            j ->
                warnOfCase(
                    keys.get(j).name(),
                    scan.completeByCohort().keySet().stream().map(key -> key.get(j))));
    plan =
        CohortPlan.of(scan.completeByCohort(), keys, rows.context().defaultParallelism(), strategy);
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

  /** Reads the input again, and works on every cohort. Results come in the order of the keys. */
  public <R extends Serializable> List<R> dispatch(Study study, CohortWork<R> work) {
    return new CohortDispatch(
            rows,
            roles,
            schema,
            SharedValue.of(JavaSparkContext.fromSparkContext(rows.context()), plan))
        .run(study, work);
  }

  public int distributedCohorts() {
    return plan.distributed().cardinality();
  }

  /** Fails unless the cohorts had as many rows as the scan counted. */
  public void requireAccountedFor(long rowsInCohorts) {
    if (rowsInCohorts != counts.usable()) {
      throw RowRouter.changed();
    }
  }

  private static InputScan scan(JavaRDD<CellBatch> rows, ColumnRoles roles) {
    InputScan whole = new InputScan(roles);
    rows.mapPartitionsWithIndex(
            (partition, cells) ->
                List.of(Serialized.of(InputScan.of(roles, partition, cells))).iterator(),
            false)
        .collect()
        .forEach(part -> whole.merge(part.unpack()));
    return whole;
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
                        Wording.quote(column)
                            + " has "
                            + Wording.list(alike)
                            + ", which differ only in letter case and are kept apart. Spell them"
                            + " alike if they are one.")));
  }

  private static void requireCompleteRows(RowCounts counts) {
    if (counts.read() == 0) {
      throw new InputException("empty_input", "--input has columns but no rows. Check the path.");
    }
    if (counts.read() == counts.missing()) {
      throw new InputException(
          "no_complete_rows",
          "every row has a missing value: "
              + counts.describeMissing()
              + ". Use columns that are filled in.");
    }
  }

  private List<Covariate> covariates(InputScan scan, boolean typed, RowNumbers numbers) {
    List<Covariate> covariates = new ArrayList<>();
    for (int j = ColumnRoles.MARKER + 1; j < roles.covariateEnd(); j++) {
      String name = roles.names().get(j);
      ColumnScan column = scan.column(j);
      Covariate covariate =
          column.asCovariate(typed, roles.formula().declaredNumbers().contains(name), numbers);
      if (covariate.isFactor() && column.looksNumeric()) {
        warnings.add(
            Problem.warning(
                "numbers_as_factor",
                Wording.quote(name)
                    + " holds numbers stored as text, so it is a factor. Put it in I() to fit a"
                    + " slope, or in factor() to confirm."));
      }
      covariates.add(covariate);
    }
    return covariates;
  }
}
