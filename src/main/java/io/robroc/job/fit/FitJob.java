package io.robroc.job.fit;

import io.robroc.analysis.Analysis;
import io.robroc.inference.Study;
import io.robroc.intake.InputSchema;
import io.robroc.intake.Intake;
import io.robroc.intake.RowCounts;
import io.robroc.io.input.Engine;
import io.robroc.io.input.Input;
import io.robroc.io.model.ModelFiles;
import io.robroc.io.model.ModelHeader;
import io.robroc.io.output.ResultFolder;
import io.robroc.job.cohorts.CohortDispatch;
import io.robroc.report.Page;
import io.robroc.settings.Decimals;
import io.robroc.settings.InputException;
import io.robroc.settings.Problem;
import io.robroc.settings.Wording;
import io.robroc.table.FitTables;
import io.robroc.table.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** {@code robroc fit}: scans the input, fits its cohorts in workers and commits the result. */
public final class FitJob {
  private final Engine engine;
  private final FitRequest request;
  private final ResultFolder folder;
  private final @Nullable Consumer<ModelCollector.Collected> collector;

  /** What a finished run has to say. */
  public record Outcome(Map<String, String> detected, long rowsRead, FitDigest digest) {}

  private FitJob(
      Engine engine,
      FitRequest request,
      ResultFolder folder,
      @Nullable Consumer<ModelCollector.Collected> collector) {
    this.collector = collector;
    this.engine = engine;
    this.request = request;
    this.folder = folder;
  }

  /**
   * Runs the job.
   *
   * @throws InputException for bad input, or if no cohort can be fitted; nothing is written then
   */
  public static Outcome run(Engine engine, FitRequest request) throws IOException {
    try (ResultFolder folder = ResultFolder.open(request.output(), engine)) {
      return new FitJob(engine, request, folder, null)
          .run(Input.open(engine, request.input(), request.roles().wanted()));
    }
  }

  /** The same for an input that is open, whatever the request names. It gives the models too. */
  public static ModelCollector.Collected run(Engine engine, FitRequest request, Input input)
      throws IOException {
    try (ResultFolder folder = ResultFolder.open(request.output(), engine)) {
      List<ModelCollector.Collected> models = new ArrayList<>();
      new FitJob(engine, request, folder, models::add).run(input);
      return models.get(0);
    }
  }

  /** All but the commit. */
  private record Written(List<Table<?>> tables, Map<String, Object> facts, Outcome outcome) {}

  private Outcome run(Input input) throws IOException {
    folder.requireApartFrom(input.table().files());
    Written written = input.steadily(() -> fit(input));
    folder.commit(request.command(), written.tables, written.facts);
    return written.outcome;
  }

  private Written fit(Input input) throws IOException {
    Analysis analysis = request.study().analysis();
    Intake intake = new Intake(input, request.roles(), request.strategy(), engine.cores());
    InputSchema schema = intake.schema();
    Study study = request.study().withUnits(schema.units());
    // A mistake in --at is the run's, not each cohort's.
    analysis.grid().resolve(schema.covariates());

    engine.announce("Fitting");
    FitTask task =
        new FitTask(
            study,
            request.roles(),
            schema,
            new FitTask.Extras(
                request.detail(),
                request.given().get(FitRequest.KEEP_RESIDUALS),
                collector != null),
            folder.workspace());
    FitTables tables = task.tables();
    FitTask.Done all = task.nothing();
    FitDigest digest = all.digest();
    warn(request.unused(intake.plan()), tables, digest);
    warn(intake.warnings(), tables, digest);
    new CohortDispatch(engine, intake, study).run(task).forEach(all::merge);
    folder.add(all.parts());
    intake.requireAccountedFor(digest.rowsUsed() + digest.rowsNotFitted());
    requireSomeFit(digest);

    if (collector != null) {
      collector.accept(new ModelCollector(study, request.roles()).collect(intake, all.models()));
    }
    List<Table<?>> written = new ArrayList<>(tables.all());
    if (task.extras().residuals()) {
      written.add(tables.residuals());
    }
    warn(folder.csvWarnings(written), tables, digest);
    ModelFiles.write(
        folder,
        new ModelHeader(
            analysis,
            schema.covariates(),
            request.roles().by(),
            new LinkedHashSet<>(all.unfitted()),
            false),
        all.fitted());
    Optional<Page> page = page(all, study, intake.counts());
    if (page.isPresent()) {
      folder.writeText(Page.FILE, page.get().html());
    }
    return new Written(
        written,
        facts(input, intake, digest),
        new Outcome(input.detected(), intake.counts().read(), digest));
  }

  private Optional<Page> page(FitTask.Done all, Study study, RowCounts rows) {
    FitDigest digest = all.digest();
    String counts =
        String.format(
            "It used %s of %s%s",
            Decimals.grouped(digest.rowsUsed()),
            Wording.count(rows.read(), "row"),
            request.roles().by().isEmpty()
                ? "."
                : ", in "
                    + Decimals.grouped(digest.fitted())
                    + " of "
                    + Wording.count(digest.fitted() + digest.failed(), "cohort")
                    + ".");
    return all.report()
        .page(
            study,
            counts,
            rows.describeLeftOut(),
            digest.fitted(),
            digest.messages(request.roles(), request.detail()::describe),
            folder.provenance(request.command()));
  }

  /** Records warnings that concern the whole run. */
  private void warn(List<Problem> warnings, FitTables tables, FitDigest digest) {
    warnings.forEach(warning -> digest.addWarning(List.of(), warning));
    folder.add(
        folder
            .workspace()
            .write(
                writer ->
                    warnings.forEach(
                        warning ->
                            writer.write(
                                tables.problems(), new FitTables.Notice(List.of(), warning)))));
  }

  private void requireSomeFit(FitDigest digest) {
    if (digest.fitted() == 0) {
      FitTables.Notice first = digest.errors().get(0);
      String lead =
          first.key().isEmpty()
              ? ""
              : String.format(
                  "no cohort could be fitted. The first of %s is %s: ",
                  digest.failed(), request.roles().describe(first.key()));
      throw new InputException(first.problem().code(), lead + first.problem().message());
    }
  }

  private static Object oneOrAll(List<String> values) {
    return values.size() == 1 ? values.get(0) : values;
  }

  private Map<String, Object> facts(Input input, Intake intake, FitDigest digest) {
    RowCounts counts = intake.counts();
    Map<String, Long> leftOut = counts.leftOut();
    leftOut.put("cohort_not_fitted", digest.rowsNotFitted());

    Map<String, Object> facts = new LinkedHashMap<>();

    facts.put("input", input.detected());
    facts.put("healthy_status", oneOrAll(intake.schema().status().healthy()));
    facts.put("diseased_status", oneOrAll(intake.schema().status().diseased()));
    facts.put("rows_read", counts.read());
    facts.put("rows_used", digest.rowsUsed());
    facts.put("rows_left_out", leftOut);
    facts.put("missing_by_column", counts.missingByColumn());
    facts.put("cohorts_fitted", digest.fitted());
    facts.put("cohorts_distributed", intake.plan().distributed().cardinality());
    facts.put("cohorts_not_fitted", digest.failed());
    return facts;
  }
}
