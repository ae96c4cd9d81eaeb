package io.robroc.spark.intake;

import io.robroc.formula.Covariate;
import io.robroc.io.Packed;
import io.robroc.io.Shared;
import io.robroc.io.input.InputTable;
import io.robroc.io.input.RowNumbers;
import io.robroc.io.output.Column;
import io.robroc.problem.InputException;
import io.robroc.problem.Problem;
import io.robroc.text.Wording;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** An input that has been surveyed and found sound, ready to be handed out as cohorts. */
public final class Intake {
  private final Roles roles;
  private final JavaRDD<@Nullable Object[]> rows;
  private final RowCounts counts;
  private final Schema schema;
  private final CohortPlan plan;
  private final List<Problem> warnings = new ArrayList<>();

  /** What a task does with its cohorts. */
  public interface Work<R extends Serializable> extends Serializable {
    R apply(Iterator<KeyedCohort> cohorts) throws IOException;
  }

  /**
   * Reads the input once.
   *
   * @throws InputException for a fault that concerns the whole input, not one cohort
   */
  public Intake(InputTable table, Roles roles) {
    this.roles = roles;
    rows = table.rows(roles.findIn(table));
    Survey survey = survey(rows, roles);
    RowNumbers numbers = RowNumbers.of(table, survey.partitionSizes());
    survey.requireSound(numbers);
    long read = Arrays.stream(survey.partitionSizes()).sum();
    requireCompleteRows(new RowCounts(read, 0, survey.missingByColumn()));

    survey.column(Roles.MARKER).requireNumbers(numbers, "");
    SortedMap<String, Long> statuses = survey.completeByStatus();
    StatusRule.Coding coding = roles.status().resolve(new TreeSet<>(statuses.keySet()));
    long usable =
        statuses.getOrDefault(coding.healthy(), 0L) + statuses.getOrDefault(coding.diseased(), 0L);
    counts = new RowCounts(read, usable, survey.missingByColumn());
    warnings.addAll(counts.warnings());

    List<Column> keys =
        IntStream.range(roles.statusIndex() + 1, roles.idIndex())
            .mapToObj(j -> survey.column(j).asLabel(table.isTyped()))
            .toList();
    Column id =
        roles.id().isPresent() ? survey.column(roles.idIndex()).asLabel(table.isTyped()) : null;
    schema = new Schema(covariates(survey, table.isTyped(), numbers), coding, keys, id, numbers);
    plan = CohortPlan.of(survey.completeByCohort(), keys, rows.context().defaultParallelism());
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

  /** Reads the input again and shuffles each cohort to one task. Results come in key order. */
  public <R extends Serializable> List<R> forEachTask(Work<R> work) {
    Shared<CohortPlan> shared = Shared.of(JavaSparkContext.fromSparkContext(rows.context()), plan);
    return run(rows, roles, schema, shared, plan.tasks(), work).stream()
        .map(Packed::unpack)
        .toList();
  }

  /** Fails unless the cohorts had as many rows as the survey counted. */
  public void requireAccountedFor(long rowsInCohorts) {
    if (rowsInCohorts != counts.usable()) {
      throw Router.changed();
    }
  }

  private static <R extends Serializable> List<Packed<R>> run(
      JavaRDD<@Nullable Object[]> rows,
      Roles roles,
      Schema schema,
      Shared<CohortPlan> plan,
      int tasks,
      Work<R> work) {
    return rows.mapPartitionsWithIndex(
            (partition, cells) -> new Router(roles, schema, plan.value(), partition, cells), false)
        .flatMapToPair(List::iterator)
        // An integer key below the number of partitions is its own partition.
        .partitionBy(new HashPartitioner(tasks))
        .values()
        .mapPartitionsWithIndex(
            (task, packed) -> {
              List<Batch> batches = new ArrayList<>();
              packed.forEachRemaining(batch -> batches.add(batch.unpack()));
              Iterator<KeyedCohort> cohorts =
                  KeyedCohort.assemble(schema, plan.value(), task, batches);
              batches.clear();
              return List.of(Packed.of(work.apply(cohorts))).iterator();
            },
            false)
        .collect();
  }

  private static Survey survey(JavaRDD<@Nullable Object[]> rows, Roles roles) {
    Survey whole = new Survey(roles);
    rows.mapPartitionsWithIndex(
            (partition, cells) -> List.of(Packed.of(Survey.of(roles, partition, cells))).iterator(),
            false)
        .collect()
        .forEach(part -> whole.merge(part.unpack()));
    return whole;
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
    for (int j = Roles.MARKER + 1; j < roles.statusIndex(); j++) {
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
