package io.robroc.spark;

import io.robroc.analysis.CohortModel;
import io.robroc.inference.Study;
import io.robroc.io.model.ModelFiles;
import io.robroc.io.output.Part;
import io.robroc.io.output.PartWriter;
import io.robroc.io.output.Workspace;
import io.robroc.report.FitReport;
import io.robroc.report.ReportDetail;
import io.robroc.report.SubjectSample;
import io.robroc.settings.InputException;
import io.robroc.settings.Problem;
import io.robroc.spark.intake.CohortWork;
import io.robroc.spark.intake.ColumnRoles;
import io.robroc.spark.intake.DistributedCohort;
import io.robroc.spark.intake.InputSchema;
import io.robroc.spark.intake.KeyedCohort;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;

/** Fits cohorts, and writes their rows of every table at once. */
record FitTask(
    Study study,
    ColumnRoles roles,
    InputSchema schema,
    FitTables tables,
    ReportDetail detail,
    Workspace workspace)
    implements CohortWork<FitTask.Done> {
  /**
   * The files of a run of cohorts, what is shown of them, and the keys of those in its model file.
   */
  record Done(List<Part> parts, FitDigest digest, FitReport report, List<List<String>> fitted)
      implements Serializable {
    void merge(Done later) {
      parts.addAll(later.parts);
      digest.merge(later.digest);
      report.merge(later.report);
      fitted.addAll(later.fitted);
    }
  }

  /** The steps that depend on where a cohort's rows are. */
  private interface RowStep {
    SubjectSample run(OutlierPass pass) throws IOException;
  }

  Done nothing() {
    return new Done(
        new ArrayList<>(),
        new FitDigest(),
        new FitReport(detail, !roles.by().isEmpty()),
        new ArrayList<>());
  }

  @Override
  public Done inMemory(Iterator<KeyedCohort> cohorts, Study.Runner runner) throws IOException {
    Done done = nothing();
    try (PartWriter writer = workspace.newWriter()) {
      while (cohorts.hasNext()) {
        KeyedCohort source = cohorts.next();
        write(
            source.index(),
            source.key(),
            source.cohort().values().size(),
            () -> study.run(source.cohort(), runner),
            pass -> pass.run(writer, source),
            writer,
            done);
      }
      done.parts().addAll(writer.finish());
    }
    return done;
  }

  @Override
  public Done distributed(DistributedCohort source) throws IOException {
    Done done = nothing();
    try (PartWriter writer = workspace.newWriter()) {
      write(
          source.index(),
          source.key(),
          source.size(),
          () -> source.analyse(study),
          pass -> pass.run(workspace, source, done.parts()),
          writer,
          done);
      done.parts().addAll(writer.finish());
    }
    return done;
  }

  private void write(
      int index,
      List<String> key,
      long rows,
      Supplier<Study.Result> fit,
      RowStep step,
      PartWriter writer,
      Done done)
      throws IOException {
    Object[] keyCells = new Object[key.size()];
    Arrays.setAll(keyCells, j -> CohortTables.labelCell(schema.keys().get(j), key.get(j)));
    Study.Result result;
    try {
      result = fit.get();
    } catch (InputException e) {
      tables.write(writer, keyCells, e.problem());
      done.digest().addFailed(key, rows, e.problem());
      return;
    }
    for (Problem warning : new CohortTables(tables, writer, keyCells, result).write()) {
      tables.write(writer, keyCells, warning);
      done.digest().addWarning(key, warning);
    }
    CohortModel model = result.cohort().model();
    ModelFiles.writeCohort(writer, key, model);
    done.fitted().add(key);
    done.digest().addFitted(rows, () -> CohortOverview.of(key, result));
    SubjectSample subjects =
        step.run(
            new OutlierPass(
                tables.get(FitTables.Kind.OUTLIERS),
                schema,
                keyCells,
                model,
                done.report().subjects(index)));
    done.report().add(index, roles.describe(key), result, subjects);
  }
}
