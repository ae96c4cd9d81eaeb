package io.robroc.job.fit;

import io.robroc.inference.Study;
import io.robroc.intake.ColumnRoles;
import io.robroc.intake.InputSchema;
import io.robroc.intake.KeyedCohort;
import io.robroc.io.model.ModelFiles;
import io.robroc.io.output.Part;
import io.robroc.io.output.PartWriter;
import io.robroc.io.output.Workspace;
import io.robroc.job.cohorts.CohortWork;
import io.robroc.job.cohorts.DistributedCohort;
import io.robroc.report.FitReport;
import io.robroc.report.ReportDetail;
import io.robroc.report.SubjectSample;
import io.robroc.settings.InputException;
import io.robroc.settings.Problem;
import io.robroc.table.FitTables;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** Fits cohorts, and writes their rows of every table at once. */
record FitTask(
    Study study, ColumnRoles roles, InputSchema schema, ReportDetail detail, Workspace workspace)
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

  /** Made where they are needed, since their functions do not travel. */
  FitTables tables() {
    return new FitTables(study, schema.keys(), schema.covariates(), schema.id());
  }

  Done nothing() {
    return new Done(
        new ArrayList<>(),
        new FitDigest(),
        new FitReport(detail, !roles.by().isEmpty()),
        new ArrayList<>());
  }

  @Override
  public Done inMemory(Iterator<KeyedCohort> cohorts, Study.Runner runner) {
    Done done = nothing();
    FitTables tables = tables();
    done.parts.addAll(
        workspace.write(
            writer -> {
              while (cohorts.hasNext()) {
                KeyedCohort source = cohorts.next();
                fit(
                        source.key(),
                        source.cohort().values().size(),
                        () -> study.run(source.cohort(), runner),
                        tables,
                        writer,
                        done)
                    .ifPresent(
                        result ->
                            report(
                                source.index(),
                                source.key(),
                                result,
                                pass -> pass.run(writer, tables, source),
                                done));
              }
            }));
    return done;
  }

  @Override
  public Done distributed(DistributedCohort source) {
    Done done = nothing();
    done.parts.addAll(
        workspace.write(
            writer ->
                fit(
                        source.key(),
                        source.size(),
                        () -> source.analyse(study),
                        tables(),
                        writer,
                        done)
                    .ifPresent(
                        result ->
                            report(
                                source.index(),
                                source.key(),
                                result,
                                pass -> pass.run(source, done.parts),
                                done))));
    return done;
  }

  /** Writes all but the outliers; or, if the cohort cannot be fitted, the reason. */
  private Optional<Study.Result> fit(
      List<String> key,
      long rows,
      Supplier<Study.Result> fit,
      FitTables tables,
      PartWriter writer,
      Done done)
      throws IOException {
    Study.Result result;
    try {
      result = fit.get();
    } catch (InputException e) {
      writer.write(tables.problems(), new FitTables.Notice(key, e.problem()));
      done.digest.addFailed(key, rows, e.problem());
      return Optional.empty();
    }
    for (Problem warning : tables.write(key, result, writer)) {
      writer.write(tables.problems(), new FitTables.Notice(key, warning));
      done.digest.addWarning(key, warning);
    }
    ModelFiles.writeCohort(writer, key, result.cohort().model());
    done.fitted.add(key);
    done.digest.addFitted(rows, () -> CohortOverview.of(key, result));
    return Optional.of(result);
  }

  private void report(
      int index,
      List<String> key,
      Study.Result result,
      Function<OutlierPass, SubjectSample> overRows,
      Done done) {
    SubjectSample subjects =
        overRows.apply(
            new OutlierPass(this, key, result.cohort().model(), done.report.subjects(index)));
    done.report.add(index, roles.describe(key), result, subjects);
  }
}
