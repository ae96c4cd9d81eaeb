package io.robroc.job.fit;

import io.robroc.inference.Study;
import io.robroc.intake.ColumnRoles;
import io.robroc.intake.InputSchema;
import io.robroc.io.model.ModelFiles;
import io.robroc.io.output.Part;
import io.robroc.io.output.PartWriter;
import io.robroc.io.output.Workspace;
import io.robroc.job.cohorts.CohortWork;
import io.robroc.job.cohorts.DistributedCohort;
import io.robroc.job.cohorts.HeldCohort;
import io.robroc.markers.Combined;
import io.robroc.report.FitReport;
import io.robroc.report.ReportDetail;
import io.robroc.settings.InputException;
import io.robroc.settings.Problem;
import io.robroc.table.FitTables;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;

/** Fits cohorts, and writes their rows of every table at once. */
record FitTask(
    Study study, ColumnRoles roles, InputSchema schema, Extras extras, Workspace workspace)
    implements CohortWork<FitTask.Done> {

  /**
   * What is wanted beside the usual tables: a report, every residual, and the models on the driver.
   */
  record Extras(ReportDetail detail, boolean residuals, boolean models) implements Serializable {}

  /**
   * The files of some cohorts, what is shown of them, and the keys of those that were fitted and
   * were not.
   */
  record Done(
      List<Part> parts,
      FitDigest digest,
      FitReport report,
      List<List<String>> fitted,
      List<List<String>> unfitted,
      ModelCollector.Run models)
      implements Serializable {
    void merge(Done later) {
      parts.addAll(later.parts);
      digest.merge(later.digest);
      report.merge(later.report);
      fitted.addAll(later.fitted);
      unfitted.addAll(later.unfitted);
      models.merge(later.models);
    }
  }

  /** Made where they are needed, since their functions do not travel. */
  FitTables tables() {
    return new FitTables(study, schema.keys(), schema.covariates(), schema.id());
  }

  Done nothing() {
    return new Done(
        new ArrayList<>(),
        new FitDigest(),
        new FitReport(extras.detail, !roles.by().isEmpty()),
        new ArrayList<>(),
        new ArrayList<>(),
        new ModelCollector.Run());
  }

  @Override
  public Done run(Iterator<HeldCohort> cohorts) {
    Done done = nothing();
    FitTables tables = tables();
    Workspace.Writing all =
        writer -> {
          while (cohorts.hasNext()) {
            write(cohorts.next(), tables, writer, done);
          }
        };
    done.parts.addAll(workspace.write(all));
    return done;
  }

  private void write(HeldCohort cohort, FitTables tables, PartWriter writer, Done done)
      throws IOException {
    List<String> key = cohort.key();
    Study.Result result;
    try {
      result = cohort.analyse(schema.of(study, key));
    } catch (InputException e) {
      writer.write(tables.problems(), new FitTables.Notice(key, e.problem()));
      done.unfitted.add(key);
      if (extras.models) {
        done.models.addFailed(roles, key, e);
      }
      done.digest.addFailed(key, cohort.size(), e.problem());
      return;
    }
    for (Problem warning : tables.write(key, result, writer)) {
      writer.write(tables.problems(), new FitTables.Notice(key, warning));
      done.digest.addWarning(key, warning);
    }
    ModelFiles.writeCohort(writer, key, result.toSave());
    done.fitted.add(key);
    if (extras.models) {
      done.models.add(roles, key, result);
    }
    done.digest.addFitted(cohort.size(), () -> Overview.of(key, result));
    OutlierPass pass =
        new OutlierPass(
            this,
            key,
            result.fitted().models(),
            Optional.ofNullable(result.combined()).map(Combined::scores).orElse(null),
            done.report.subjects(cohort.index()));
    done.report.add(
        cohort.index(),
        roles.describe(key),
        result,
        cohort instanceof HeldCohort.InMemory held
            ? pass.run(writer, tables, held.source())
            : pass.run((DistributedCohort) cohort, done.parts));
  }
}
