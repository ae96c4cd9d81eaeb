package io.robroc.spark.intake;

import io.robroc.formula.Covariate;
import io.robroc.inference.Study;
import io.robroc.io.Packed;
import io.robroc.io.Shared;
import io.robroc.io.input.CellBatch;
import io.robroc.io.input.Input;
import io.robroc.io.input.RowNumbers;
import io.robroc.io.output.Column;
import io.robroc.problem.InputException;
import io.robroc.problem.Problem;
import io.robroc.text.Wording;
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
  private final Roles roles;
  private final JavaRDD<CellBatch> rows;
  private final RowCounts counts;
  private final Schema schema;
  private final CohortPlan plan;
  private final List<Problem> warnings = new ArrayList<>();

  /**
   * Reads the input once.
   *
   * @throws InputException for a fault that concerns the whole input, not one cohort
   */
  public Intake(Input table, Roles roles, Strategy strategy) {
    this.roles = roles;
    rows = table.batches();
    Survey survey = table.explainingFaults(() -> survey(rows, roles));
    RowNumbers numbers = table.rowNumbers(survey.partitionSizes());
    survey.requireSound(numbers);
    long read = Arrays.stream(survey.partitionSizes()).sum();
    requireCompleteRows(new RowCounts(read, 0, survey.missingByColumn()));

    survey.column(Roles.MARKER).requireNumbers(numbers, "");
    if (roles.covariateEnd() < roles.statusIndex()) {
      survey.column(roles.covariateEnd()).requireNumbers(numbers, "");
    }
    SortedMap<String, Long> statuses = survey.completeByStatus();
    StatusRule.Coding coding = roles.status().resolve(new TreeSet<>(statuses.keySet()));
    long usable =
        statuses.getOrDefault(coding.healthy(), 0L) + statuses.getOrDefault(coding.diseased(), 0L);
    counts = new RowCounts(read, usable, survey.missingByColumn());
    warnings.addAll(table.censoringWarnings());
    warnings.addAll(counts.warnings());

    List<Column> keys =
        IntStream.range(roles.statusIndex() + 1, roles.keyEnd())
            .mapToObj(j -> survey.column(j).asLabel(table.isTyped()))
            .toList();
    Column id =
        roles.id().isPresent() ? survey.column(roles.idIndex()).asLabel(table.isTyped()) : null;
    schema = new Schema(covariates(survey, table.isTyped(), numbers), coding, keys, id, numbers);
    schema
        .covariates()
        .forEach(covariate -> warnOfCase(covariate.name(), covariate.levels().stream()));
    IntStream.range(0, keys.size())
        .forEach(
            j ->
                warnOfCase(
                    keys.get(j).name(),
                    survey.completeByCohort().keySet().stream().map(key -> key.get(j))));
    plan =
        CohortPlan.of(
            survey.completeByCohort(), keys, rows.context().defaultParallelism(), strategy);
  }

  public Schema schema() {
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
    return new Dispatch(
            rows, roles, schema, Shared.of(JavaSparkContext.fromSparkContext(rows.context()), plan))
        .run(study, work);
  }

  public int spreadCohorts() {
    return plan.spread().cardinality();
  }

  /** Fails unless the cohorts had as many rows as the survey counted. */
  public void requireAccountedFor(long rowsInCohorts) {
    if (rowsInCohorts != counts.usable()) {
      throw Router.changed();
    }
  }

  private static Survey survey(JavaRDD<CellBatch> rows, Roles roles) {
    Survey whole = new Survey(roles);
    rows.mapPartitionsWithIndex(
            (partition, cells) -> List.of(Packed.of(Survey.of(roles, partition, cells))).iterator(),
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

  private List<Covariate> covariates(Survey survey, boolean typed, RowNumbers numbers) {
    List<Covariate> covariates = new ArrayList<>();
    for (int j = Roles.MARKER + 1; j < roles.covariateEnd(); j++) {
      String name = roles.names().get(j);
      ColumnSurvey column = survey.column(j);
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
