package io.robroc.table;

import io.robroc.choice.Choice;
import io.robroc.estimator.Estimator;
import io.robroc.formula.Covariate;
import io.robroc.inference.Study;
import io.robroc.roc.Group;
import io.robroc.settings.Problem;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tables that {@code fit} and {@code compare} write. */
public final class FitTables {
  private final List<CohortTable<?>> ofCohorts = new ArrayList<>();
  private final List<Table<Outlier>> outliers = new ArrayList<>();
  private final Table<Chosen> choices = new Table<>("choices", "setting, with `--auto`");
  private final Table<Residual> residuals =
      new Table<>("residuals", "estimator and row that was used, with `--keep-residuals`");
  private final boolean auto;
  private final Table<Notice> problems;

  private record Chosen(List<String> key, Choice choice) {}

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

  /**
   * A row of the input beside its own group's fit; the standardised residual is NaN where that has
   * none.
   */
  public record Residual(
      List<String> key,
      Estimator estimator,
      Group group,
      @Nullable Long row,
      @Nullable String id,
      double fitted,
      double residual,
      double standardised,
      boolean rejected) {}

  /** For an input with these {@code --by} columns, covariates and, perhaps, this id. */
  public FitTables(Study study, List<Field> keys, List<Covariate> covariates, @Nullable Field id) {
    InputColumns input = InputColumns.admit(study, keys, covariates, id);
    if (study.analysis().isReference()) {
      ModelTables models = new ModelTables(input);
      LimitTables limits = new LimitTables(input);
      ofCohorts.addAll(
          List.of(
              limits.limits(),
              limits.verification(),
              models.coefficients(),
              models.fits(study.analysis().estimators())));
    } else {
      addCurves(study, input);
    }
    if (study.resampling().keepsDraws()) {
      ofCohorts.add(new DrawTables(input).coefficients());
    }
    auto = study.analysis().isAuto();
    input.addKeys(choices, Chosen::key);
    choices.text("setting", "A flag, without its dashes", row -> row.choice.setting());
    choices.text("value", "As that flag takes it", row -> row.choice.value());
    choices.text("reason", "Why it was chosen, or `as given`", row -> row.choice.reason());
    addOutliers(new Table<>("outliers", "row that is rejected"), input, input.markers().get(0));
    if (study.isComparison()) {
      addOutliers(
          new Table<>(
              "outliers_against", "row that is rejected for the second marker, from `compare`"),
          input,
          input.markers().get(1));
    }
    problems = problemsOf(input);
    declareResiduals(input);
  }

  private void addCurves(Study study, InputColumns input) {
    CurveTables curves = new CurveTables(input);
    ModelTables models = new ModelTables(input);
    ofCohorts.addAll(List.of(curves.roc(), curves.summary()));
    if (study.combination() != null) {
      ofCohorts.addAll(List.of(PanelTables.combination(input), PanelTables.addedValue(input)));
    }
    if (study.analysis().decision().thresholds().length > 0) {
      ofCohorts.add(curves.accuracy());
    }
    if (study.analysis().tpfs().length > 0) {
      ofCohorts.add(curves.thresholds());
    }
    ofCohorts.addAll(
        List.of(
            curves.adjusted(),
            models.coefficients(),
            models.fits(study.analysis().estimators()),
            curves.calibration()));
    if (study.resampling().isBootstrap()) {
      ofCohorts.add(models.tests());
    }
    if (study.isComparison()) {
      ofCohorts.addAll(
          List.of(models.comparison(), models.adjustedComparison(), models.rocComparison()));
      if (study.analysis().tpfs().length > 0) {
        ofCohorts.add(models.thresholdsComparison());
      }
    }
    if (study.resampling().keepsDraws()) {
      ofCohorts.add(new DrawTables(input).summary());
    }
  }

  private void addOutliers(Table<Outlier> table, InputColumns input, Field marker) {
    input.addKeys(table, Outlier::key);
    table.text("group", "`healthy` or `diseased`", row -> Wording.label(row.group));
    table.count("row", "The data row, from 1; null unless the input is one file", Outlier::row);
    table.input(
        input.ids(), j -> row -> row.id == null ? null : input.ids().get(j).labelCell(row.id));
    table.input(List.of(marker), j -> Outlier::marker);
    table.input(input.covariates(), j -> row -> row.covariates[j]);
    table.number("residual", "In scales, on the working scale", Outlier::residual);
    outliers.add(table);
  }

  private void declareResiduals(InputColumns input) {
    input.addKeys(residuals, Residual::key);
    residuals.text("estimator", "Its name", row -> row.estimator.name());
    residuals.text("group", "`healthy` or `diseased`", row -> Wording.label(row.group));
    residuals.count(
        "row", "The data row, from 1; null unless the input is one file", Residual::row);
    residuals.input(
        input.ids(), j -> row -> row.id == null ? null : input.ids().get(j).labelCell(row.id));
    residuals.number(
        "fitted",
        "Its group's mean on the working scale, or median if it has none",
        Residual::fitted);
    residuals.number("residual", "The marker on that scale, less `fitted`", Residual::residual);
    residuals.number("standardised", "The residual in scales", Residual::standardised);
    residuals.flag("rejected", "Whether it has no weight", Residual::rejected);
  }

  public Table<Residual> residuals() {
    return residuals;
  }

  static Table<Notice> problemsOf(InputColumns input) {
    Table<Notice> problems = new Table<>("problems", "warning, or cohort not fitted");
    input.addKeys(problems, Notice::key);
    addProblem(problems, Notice::problem);
    return problems;
  }

  static <R> void addProblem(Table<R> table, Function<R, Problem> problem) {
    table.text(
        "severity", "`warning` or `error`", row -> Wording.label(problem.apply(row).severity()));
    table.text("code", "A stable name for the cause", row -> problem.apply(row).code());
    table.text("message", "The cause and the remedy", row -> problem.apply(row).message());
  }

  public List<Table<?>> all() {
    return Stream.of(
            ofCohorts, auto ? List.of(choices) : List.<Table<?>>of(), outliers, List.of(problems))
        .<Table<?>>flatMap(List::stream)
        .toList();
  }

  public Table<Outlier> outliers(int marker) {
    return outliers.get(marker);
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
    result.fitted().choices().forEach(choice -> sink.write(choices, new Chosen(key, choice)));
    return cohort.warnings();
  }
}
