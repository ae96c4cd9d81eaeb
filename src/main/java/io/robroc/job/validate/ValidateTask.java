package io.robroc.job.validate;

import io.robroc.analysis.CohortModel;
import io.robroc.analysis.Decision;
import io.robroc.analysis.MeasuredRange;
import io.robroc.calibration.Validation;
import io.robroc.calibration.Verification;
import io.robroc.data.Rows;
import io.robroc.estimator.Estimator;
import io.robroc.inference.Study;
import io.robroc.inference.TwoByTwo;
import io.robroc.intake.ColumnRoles;
import io.robroc.intake.InputSchema;
import io.robroc.io.output.Part;
import io.robroc.io.output.PartWriter;
import io.robroc.io.output.Workspace;
import io.robroc.job.cohorts.CohortWork;
import io.robroc.job.cohorts.HeldCohort;
import io.robroc.job.score.Scorers;
import io.robroc.procedure.DetectionLimits;
import io.robroc.report.ValidationSummary;
import io.robroc.roc.ByGroup;
import io.robroc.sampling.Freedom;
import io.robroc.settings.Problem;
import io.robroc.settings.Wording;
import io.robroc.table.FitTables;
import io.robroc.table.ValidationTables;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Tries a model on cohorts, and writes their rows of every table. */
record ValidateTask(
    Study study,
    Scorers scorers,
    double[] fpfs,
    Decision decision,
    double level,
    ColumnRoles roles,
    InputSchema schema,
    Workspace workspace)
    implements CohortWork<ValidateTask.Done> {

  /** The files of some cohorts, and what is shown of them. */
  record Done(List<Part> parts, ValidationSummary summary) implements Serializable {}

  @Override
  public Done run(Iterator<HeldCohort> cohorts) {
    ValidationSummary summary = new ValidationSummary(study.analysis(), decision, level);
    Scorers own = scorers.forTask();
    return new Done(
        workspace.write(
            writer ->
                cohorts.forEachRemaining(
                    cohort ->
                        write(
                            own,
                            cohort.key(),
                            study.analysis().groupsOf(cohort.rows()),
                            writer,
                            summary))),
        summary);
  }

  private void write(
      Scorers own,
      List<String> key,
      ByGroup<Rows> all,
      PartWriter writer,
      ValidationSummary summary) {
    ValidationTables tables = new ValidationTables(study, schema.keys(), decision);
    String name = roles.describe(key);
    Consumer<Problem> report =
        problem -> {
          writer.write(tables.problems(), new FitTables.Notice(key, problem));
          summary.add(name, problem);
        };
    long count = count(all);
    CohortModel model = own.cohort(own.model().ownKey(key)).orElse(null);
    ByGroup<Rows> rows =
        model == null
            ? all
            : all.map(
                some ->
                    (model.panel() == null ? some : some.map(model.panel()))
                        .map(model.measured()::tie)
                        .filter(Validation.scorable(model, Estimator.leading(model.estimators()))));
    if (model == null || rows.healthy().count() == 0 || rows.diseased().count() == 0) {
      report.accept(
          model == null
              ? noModel(own.model().failedOn(key))
              : new Problem(
                  Problem.Severity.ERROR,
                  "one_class",
                  "the model can score no row of one group. Check --status, and that the factors"
                      + " have the model's levels."));
      summary.skip(count);
      return;
    }
    long unscored = count - count(rows);
    if (unscored > 0) {
      report.accept(
          Problem.warning(
              "not_scored",
              "left out "
                  + Wording.count(unscored, "row")
                  + " that the model cannot score, as at a level that it lacks or without one of"
                  + " its markers. robroc score gives the reason for each."));
    }
    otherLimit(key, model.measured()).ifPresent(report);
    ByGroup<Freedom> freedom = study.design().freedom(rows);
    study.design().warning(Freedom.least(freedom)).ifPresent(report);
    summary.skip(unscored);
    int leading = model.estimators().indexOf(Estimator.leading(model.estimators()));
    if (rows.single()) {
      List<Verification> found =
          rows.healthy()
              .together(
                  model.estimators(),
                  estimator ->
                      Verification.of(model, estimator, rows.healthy(), freedom.healthy(), level));
      found.forEach(each -> tables.write(key, each, writer));
      found.get(leading).warning().ifPresent(report);
      summary.add(name, found.get(leading), found);
    } else {
      List<Validation> found =
          rows.healthy()
              .together(
                  model.estimators(),
                  estimator -> Validation.of(model, estimator, rows, fpfs, freedom, level));
      List<TwoByTwo> fixed = TwoByTwo.of(model.analysis(), decision, rows, freedom, level);
      found.forEach(each -> tables.write(key, each, fixed, writer));
      found.get(leading).warnings().forEach(report);
      summary.add(name, found.get(leading), found, fixed);
    }
  }

  private Optional<Problem> otherLimit(List<String> key, MeasuredRange measured) {
    return schema.limits().getOrDefault(key, List.of()).stream()
        .map(DetectionLimits::range)
        .filter(range -> range.low() > measured.low() || range.high() < measured.high())
        .findFirst()
        .map(
            range ->
                Problem.warning(
                    "censored_values",
                    "this input has cells such as <5 or >5 with a limit that the model's rows did"
                        + " not have. They count as the lowest or highest value, which is wrong if"
                        + " a threshold lies beyond that limit. Compare with --censored limit."));
  }

  private static long count(ByGroup<Rows> rows) {
    return rows.both().stream().mapToLong(Rows::count).sum();
  }

  private static Problem noModel(boolean failed) {
    return failed
        ? new Problem(
            Problem.Severity.ERROR,
            "unfitted_cohort",
            "this cohort could not be fitted. The problems table of the model says why.")
        : new Problem(
            Problem.Severity.ERROR,
            "unseen_cohort",
            "the model has no such cohort. Write its --by columns as the model's input had them.");
  }
}
