package io.robroc.job.fit;

import io.robroc.inference.Study;
import io.robroc.intake.ColumnRoles;
import io.robroc.intake.InputSchema;
import io.robroc.intake.Intake;
import io.robroc.intake.Strategy;
import io.robroc.intake.UnusedRows;
import io.robroc.io.Workers;
import io.robroc.io.input.Input;
import io.robroc.io.model.ModelFiles;
import io.robroc.io.model.ModelHeader;
import io.robroc.job.cohorts.CohortDispatch;
import io.robroc.job.cohorts.CohortWork;
import io.robroc.job.cohorts.HeldCohort;
import io.robroc.settings.InputException;
import io.robroc.settings.Problem;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Fits every cohort and brings the models to the driver, as a pipeline stage has to hold them. */
public record ModelCollector(Study study, ColumnRoles roles) {
  /**
   * The text of a whole model; its warnings and the cohorts that it lacks, in words; and what it
   * left out.
   */
  public record Collected(
      String model,
      List<String> problems,
      UnusedRows unused,
      Set<List<String>> unfitted,
      boolean usesAllRows) {}

  /** Some cohorts. */
  public record Run(List<String> lines, List<String> problems, List<List<String>> unfitted)
      implements Serializable {}

  public Collected fit(Workers workers, Input input, Strategy strategy) {
    Intake intake = new Intake(input, roles, strategy, workers.cores());
    Study informed = study.withUnits(intake.schema().units());
    List<Run> runs =
        new CohortDispatch(workers, intake, informed)
            .run(new ModelCollector(informed, roles).work(intake.schema()));
    List<String> lines = runs.stream().flatMap(run -> run.lines.stream()).toList();
    List<String> problems = runs.stream().flatMap(run -> run.problems.stream()).toList();
    if (lines.isEmpty()) {
      throw new InputException("no_fit", problems.get(0));
    }
    Set<List<String>> unfitted =
        runs.stream()
            .flatMap(run -> run.unfitted.stream())
            .collect(Collectors.toCollection(LinkedHashSet::new));
    return new Collected(
        ModelFiles.inline(
            new ModelHeader(
                study.analysis(), intake.schema().covariates(), roles.by(), unfitted, false),
            lines),
        Stream.concat(intake.warnings().stream().map(Problem::message), problems.stream()).toList(),
        new UnusedRows(roles.wanted(), intake.schema().status()),
        unfitted,
        unfitted.isEmpty() && intake.counts().usable() == intake.counts().read());
  }

  private CohortWork<Run> work(InputSchema schema) {
    Study own = study;
    ColumnRoles ownRoles = roles;
    return cohorts -> {
      Run run = new Run(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
      cohorts.forEachRemaining(
          cohort -> new ModelCollector(own, ownRoles).add(run, cohort, schema));
      return run;
    };
  }

  private void add(Run run, HeldCohort cohort, InputSchema schema) {
    List<String> key = cohort.key();
    String lead = key.isEmpty() ? "" : roles.describe(key) + ": ";
    try {
      Study.Result result = cohort.analyse(schema.of(study, key));
      run.lines.add(ModelFiles.cohortLine(key, result.model()));
      result.warnings().forEach(warning -> run.problems.add(lead + warning.message()));
    } catch (InputException e) {
      run.problems.add(lead + e.getMessage());
      run.unfitted.add(key);
    }
  }
}
