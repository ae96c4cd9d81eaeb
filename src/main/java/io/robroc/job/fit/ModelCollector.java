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
import io.robroc.settings.InputException;
import io.robroc.settings.Problem;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Fits every cohort and brings the models to the driver, as a pipeline stage has to hold them. It
 * writes nothing.
 */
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
      implements Serializable {
    Run() {
      this(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    }

    void add(ColumnRoles roles, List<String> key, Study.Result result) {
      lines.add(ModelFiles.cohortLine(key, result.model()));
      result.warnings().forEach(warning -> problems.add(lead(roles, key) + warning.message()));
    }

    void addFailed(ColumnRoles roles, List<String> key, InputException cause) {
      problems.add(lead(roles, key) + cause.getMessage());
      unfitted.add(key);
    }

    void merge(Run later) {
      lines.addAll(later.lines);
      problems.addAll(later.problems);
      unfitted.addAll(later.unfitted);
    }

    private static String lead(ColumnRoles roles, List<String> key) {
      return key.isEmpty() ? "" : roles.describe(key) + ": ";
    }
  }

  public Collected fit(Workers workers, Input input, Strategy strategy) {
    Intake intake = new Intake(input, roles, strategy, workers.cores());
    Study informed = study.withUnits(intake.schema().units());
    Run all = new Run();
    new CohortDispatch(workers, intake, informed)
        .run(work(informed, roles, intake.schema()))
        .forEach(all::merge);
    return collect(intake, all);
  }

  Collected collect(Intake intake, Run all) {
    if (all.lines.isEmpty()) {
      throw new InputException("no_fit", all.problems.get(0));
    }
    Set<List<String>> unfitted = new LinkedHashSet<>(all.unfitted);
    return new Collected(
        ModelFiles.inline(
            new ModelHeader(
                study.analysis(), intake.schema().covariates(), roles.by(), unfitted, false),
            all.lines),
        Stream.concat(intake.warnings().stream().map(Problem::message), all.problems.stream())
            .toList(),
        new UnusedRows(roles.wanted(), intake.schema().status()),
        unfitted,
        unfitted.isEmpty() && intake.counts().usable() == intake.counts().read());
  }

  private static CohortWork<Run> work(Study study, ColumnRoles roles, InputSchema schema) {
    return cohorts -> {
      Run run = new Run();
      cohorts.forEachRemaining(
          cohort -> {
            try {
              run.add(roles, cohort.key(), cohort.analyse(schema.of(study, cohort.key())));
            } catch (InputException e) {
              run.addFailed(roles, cohort.key(), e);
            }
          });
      return run;
    };
  }
}
