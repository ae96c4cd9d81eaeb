package io.robroc.spark.ml;

import io.robroc.analysis.Analysis;
import io.robroc.analysis.CohortResult;
import io.robroc.inference.Study;
import io.robroc.io.input.Input;
import io.robroc.io.model.ModelFiles;
import io.robroc.io.model.ModelHeader;
import io.robroc.settings.InputException;
import io.robroc.settings.Problem;
import io.robroc.spark.intake.CohortWork;
import io.robroc.spark.intake.ColumnRoles;
import io.robroc.spark.intake.DistributedCohort;
import io.robroc.spark.intake.Intake;
import io.robroc.spark.intake.KeyedCohort;
import io.robroc.spark.intake.Strategy;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Fits every cohort and brings the models to the driver, as a pipeline stage has to hold them. */
record ModelCollector(Study study, ColumnRoles roles) implements CohortWork<ModelCollector.Run> {
  /** The text of a whole model, and its warnings and the cohorts that it lacks, in words. */
  record Collected(String model, List<String> problems) {}

  /** Some cohorts. */
  record Run(List<String> lines, List<String> problems) implements Serializable {}

  static Collected fit(Dataset<Row> rows, ColumnRoles roles, Analysis analysis, Strategy strategy) {
    Intake intake = new Intake(Input.of(rows, roles.wanted()), roles, strategy);
    Study study = new Study(analysis, null, null);
    List<Run> runs = intake.dispatch(study, new ModelCollector(study, roles));
    List<String> lines = runs.stream().flatMap(run -> run.lines.stream()).toList();
    List<String> problems = runs.stream().flatMap(run -> run.problems.stream()).toList();
    if (lines.isEmpty()) {
      throw new InputException("no_fit", problems.get(0));
    }
    try {
      return new Collected(
          ModelFiles.inline(
              new ModelHeader(analysis, intake.schema().covariates(), roles.by()), lines),
          Stream.concat(intake.warnings().stream().map(Problem::message), problems.stream())
              .toList());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public Run inMemory(Iterator<KeyedCohort> cohorts, Study.Runner runner) throws IOException {
    Run run = new Run(new ArrayList<>(), new ArrayList<>());
    while (cohorts.hasNext()) {
      KeyedCohort source = cohorts.next();
      add(run, source.key(), () -> study.run(source.cohort(), runner).cohort());
    }
    return run;
  }

  @Override
  public Run distributed(DistributedCohort source) throws IOException {
    Run run = new Run(new ArrayList<>(), new ArrayList<>());
    add(run, source.key(), () -> source.analyse(study).cohort());
    return run;
  }

  private void add(Run run, List<String> key, Supplier<CohortResult> fit) throws IOException {
    String lead = key.isEmpty() ? "" : roles.describe(key) + ": ";
    try {
      CohortResult result = fit.get();
      run.lines.add(ModelFiles.cohortLine(key, result.model()));
      result.warnings().forEach(warning -> run.problems.add(lead + warning.message()));
    } catch (InputException e) {
      run.problems.add(lead + e.getMessage());
    }
  }
}
