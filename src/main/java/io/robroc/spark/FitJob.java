package io.robroc.spark;

import io.robroc.analysis.Analysis;
import io.robroc.inference.Study;
import io.robroc.io.input.InputTable;
import io.robroc.io.model.ModelFiles;
import io.robroc.io.model.ModelHeader;
import io.robroc.io.output.PartWriter;
import io.robroc.io.output.ResultFolder;
import io.robroc.problem.InputException;
import io.robroc.problem.Problem;
import io.robroc.spark.intake.Intake;
import io.robroc.spark.intake.RowCounts;
import io.robroc.spark.intake.Schema;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.SparkSession;

/** {@code robroc fit}: surveys the input, fits its cohorts in workers and commits the result. */
public final class FitJob {
  private final SparkSession spark;
  private final FitRequest request;
  private final ResultFolder folder;

  /** What a finished run has to say. */
  public record Outcome(long rowsRead, FitDigest digest) {}

  private FitJob(SparkSession spark, FitRequest request, ResultFolder folder) {
    this.spark = spark;
    this.request = request;
    this.folder = folder;
  }

  /**
   * Runs the job.
   *
   * @throws InputException for bad input, or if no cohort can be fitted; nothing is written then
   */
  public static Outcome run(SparkSession spark, FitRequest request) throws IOException {
    try (ResultFolder folder = ResultFolder.open(request.output(), spark)) {
      return new FitJob(spark, request, folder).run();
    }
  }

  private Outcome run() throws IOException {
    Study study = request.study();
    Analysis analysis = study.analysis();
    spark.sparkContext().setJobDescription("Checking the input");
    InputTable input = InputTable.open(spark, request.input());
    folder.requireApartFrom(input.files());
    Intake intake = new Intake(input, request.roles(), request.strategy());
    Schema schema = intake.schema();
    // A mistake in --at is the run's, not each cohort's.
    analysis.grid().resolve(schema.covariates());

    spark.sparkContext().setJobDescription("Fitting");
    FitTables tables = FitTables.of(schema, study);
    FitDigest digest = new FitDigest();
    warn(intake.warnings(), tables, digest);
    List<List<String>> fitted = new ArrayList<>();
    for (FitTask.Done done :
        intake.dispatch(study, new FitTask(study, schema, tables, folder.workspace()))) {
      folder.add(done.parts());
      digest.merge(done.digest());
      fitted.addAll(done.fitted());
    }
    intake.requireAccountedFor(digest.rowsUsed() + digest.rowsNotFitted());
    requireSomeFit(digest);

    warn(folder.csvWarnings(tables.written()), tables, digest);
    ModelFiles.write(
        folder, new ModelHeader(analysis, schema.covariates(), request.roles().by()), fitted);
    folder.commit(tables.written(), facts(intake, digest));
    return new Outcome(intake.counts().read(), digest);
  }

  /** Records warnings that concern the whole run; their cohort key is null. */
  private void warn(List<Problem> warnings, FitTables tables, FitDigest digest) throws IOException {
    try (PartWriter writer = folder.workspace().newWriter()) {
      for (Problem warning : warnings) {
        tables.write(writer, new Object[request.roles().by().size()], warning);
        digest.addWarning(List.of(), warning);
      }
      folder.add(writer.finish());
    }
  }

  private void requireSomeFit(FitDigest digest) {
    if (digest.fitted() == 0) {
      FitDigest.Notice first = digest.errors().get(0);
      String lead =
          first.key().isEmpty()
              ? ""
              : "no cohort could be fitted. The first of "
                  + digest.failed()
                  + " is "
                  + request.roles().describe(first.key())
                  + ": ";
      throw new InputException(first.problem().code(), lead + first.problem().message());
    }
  }

  private Map<String, Object> facts(Intake intake, FitDigest digest) {
    RowCounts counts = intake.counts();
    Map<String, Long> leftOut = new LinkedHashMap<>();
    leftOut.put("missing_value", counts.missing());
    leftOut.put("other_status", counts.otherStatus());
    leftOut.put("cohort_not_fitted", digest.rowsNotFitted());

    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("command", request.study().against() == null ? "fit" : "compare");
    facts.put("settings", request.settings());
    facts.put("healthy_status", intake.schema().status().healthy());
    facts.put("diseased_status", intake.schema().status().diseased());
    facts.put("rows_read", counts.read());
    facts.put("rows_used", digest.rowsUsed());
    facts.put("rows_left_out", leftOut);
    facts.put("missing_by_column", counts.missingByColumn());
    facts.put("cohorts_fitted", digest.fitted());
    facts.put("cohorts_distributed", intake.spreadCohorts());
    facts.put("cohorts_not_fitted", digest.failed());
    return facts;
  }
}
