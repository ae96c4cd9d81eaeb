package io.robroc.table;

import io.robroc.estimator.Estimator;
import io.robroc.formula.Covariate;
import io.robroc.inference.Study;
import io.robroc.roc.Group;
import io.robroc.settings.Problem;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tables that {@code fit} and {@code compare} write. */
public final class FitTables {
  private final List<CohortTable<?>> ofCohorts = new ArrayList<>();
  private final Table<Outlier> outliers;
  private final Table<Notice> problems;

  /** A problem, and the key of its cohort; that is empty where it concerns the whole run. */
  public record Notice(List<String> key, Problem problem) implements Serializable {}

  /**
   * A rejected row of the input.
   *
   * @param row its number, if it has one
   */
  public record Outlier(
      List<String> key,
      Group group,
      @Nullable Long row,
      @Nullable String id,
      double marker,
      Object[] covariates,
      double residual) {}

  /** For an input with these {@code --by} columns, covariates and, perhaps, this id. */
  public FitTables(Study study, List<Field> keys, List<Covariate> covariates, @Nullable Field id) {
    InputColumns input =
        InputColumns.admit(
            keys, covariates, Stream.ofNullable(id).toList(), study.analysis().formula().marker());
    boolean resampled = study.resampling() != null;
    CurveTables curves = new CurveTables(input, resampled);
    ModelTables models = new ModelTables(input, resampled);
    ofCohorts.addAll(List.of(curves.roc(), curves.summary()));
    if (study.analysis().tpfs().length > 0) {
      ofCohorts.add(curves.thresholds());
    }
    ofCohorts.addAll(List.of(curves.adjusted(), models.coefficients(), models.fits()));
    if (resampled) {
      ofCohorts.add(models.tests());
    }
    if (study.against() != null) {
      ofCohorts.addAll(List.of(models.comparison(), models.adjustedComparison()));
    }
    outliers =
        input
            .byCohort("outliers", "row that the robust fit rejects", Outlier::key)
            .text("group", "`healthy` or `diseased`", row -> Wording.label(row.group))
            .count(
                "row", "The data row, from 1; null unless the input is a single file", Outlier::row)
            .input(
                input.ids(),
                j -> row -> row.id == null ? null : input.ids().get(j).labelCell(row.id))
            .input(List.of(input.marker()), j -> Outlier::marker)
            .input(input.covariates(), j -> row -> row.covariates[j])
            .number("residual", "In scales, on the working scale", Outlier::residual);
    problems =
        input
            .byCohort("problems", "warning, or cohort not fitted", Notice::key)
            .text("severity", "`warning` or `error`", row -> Wording.label(row.problem.severity()))
            .text("code", "A stable name for the cause", row -> row.problem.code())
            .text("message", "The cause and the remedy", row -> row.problem.message());
  }

  public List<Table<?>> all() {
    return Stream.<Table<?>>concat(
            ofCohorts.stream().map(CohortTable::table), Stream.of(outliers, problems))
        .toList();
  }

  public Table<Outlier> outliers() {
    return outliers;
  }

  public Table<Notice> problems() {
    return problems;
  }

  /** Writes a cohort's rows of all other tables, and returns its warnings. */
  public List<Problem> write(List<String> key, Study.Result result, Table.Sink sink) {
    FittedCohort cohort = new FittedCohort(key, result);
    for (Estimator estimator : cohort.model().estimators()) {
      ofCohorts.forEach(table -> table.write(cohort, estimator, sink));
    }
    return cohort.warnings();
  }
}
