package io.robroc.job.validate;

import io.robroc.analysis.Analysis;
import io.robroc.analysis.Decision;
import io.robroc.calibration.Calibration;
import io.robroc.inference.Resampling;
import io.robroc.inference.Study;
import io.robroc.intake.ColumnRoles;
import io.robroc.intake.Intake;
import io.robroc.intake.RowCounts;
import io.robroc.intake.StatusRule;
import io.robroc.intake.Strategy;
import io.robroc.io.Location;
import io.robroc.io.input.Engine;
import io.robroc.io.input.Input;
import io.robroc.io.input.InputRequest;
import io.robroc.io.model.ModelFiles;
import io.robroc.io.model.SavedModel;
import io.robroc.io.output.OutputRequest;
import io.robroc.io.output.ResultFolder;
import io.robroc.job.cohorts.CohortDispatch;
import io.robroc.job.score.ScoreChoice;
import io.robroc.job.score.ScoreJob;
import io.robroc.job.score.Scorers;
import io.robroc.report.Page;
import io.robroc.report.ValidationSummary;
import io.robroc.sampling.SampleDesign;
import io.robroc.settings.InputException;
import io.robroc.settings.NumberList;
import io.robroc.settings.Problem;
import io.robroc.settings.Setting;
import io.robroc.settings.SettingGroup;
import io.robroc.settings.Settings;
import io.robroc.table.FitTables;
import io.robroc.table.ValidationTables;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * {@code robroc validate}: tries a saved model on a new labelled cohort.
 *
 * @param given has that cohort's {@link SampleDesign}, and any {@link Decision}, whose words the
 *     model knows
 */
public record ValidateJob(
    String model,
    InputRequest input,
    Settings given,
    double[] fpfs,
    double level,
    Strategy strategy,
    OutputRequest output) {
  private static final Setting<double[]> FPF =
      new SettingGroup()
          .of(
              "fpf",
              "VALUES",
              "False positive fractions of the thresholds to try.",
              ValidateJob::fractions)
          .byDefault("0.01,0.05,0.1,0.2")
          .with(Setting.Trait.LIST);

  /** What a finished run has to say. */
  public record Outcome(Map<String, String> detected, long rowsRead, ValidationSummary summary) {
    public List<Problem> warnings() {
      return summary.problems();
    }
  }

  public static List<Setting<?>> settings() {
    return OutputRequest.after(
        SettingGroup.join(
            List.of(ScoreJob.MODEL),
            StatusRule.OPTIONAL,
            SampleDesign.SETTINGS.list(),
            List.of(FPF),
            Decision.FIXED,
            List.of(Resampling.LEVEL, Strategy.SETTING),
            InputRequest.SETTINGS.list()));
  }

  public static ValidateJob read(Settings settings) {
    return new ValidateJob(
        settings.get(ScoreJob.MODEL),
        InputRequest.read(settings),
        settings,
        settings.get(FPF),
        settings.get(Resampling.LEVEL),
        settings.get(Strategy.SETTING),
        OutputRequest.read(settings, settings()));
  }

  private static double[] fractions(String text) {
    double[] fpfs = NumberList.parse(text);
    if (fpfs[0] <= 0 || fpfs[fpfs.length - 1] >= 1) {
      throw InputException.usage("each must lie between 0 and 1. Write 5% as 0.05.");
    }
    return fpfs;
  }

  public Outcome run(Engine engine) throws IOException {
    try (ResultFolder folder = ResultFolder.open(output, engine)) {
      SavedModel saved = SavedModel.open(model, engine.hadoop());
      Analysis analysis = saved.header().analysis();
      Decision decision = Decision.read(given, analysis.markerLevels());
      ColumnRoles roles = ColumnRoles.ofModel(saved.header(), given);
      requireSuited(analysis);
      Input table = Input.open(engine, input, roles.wanted());
      folder.requireApartFrom(table.table().files());
      folder.requireApartFrom(
          List.of(
              Location.parse("--model", model, engine.hadoop().value())
                  .child(ModelFiles.FILE)
                  .path()
                  .toString()));
      Intake intake = table.steadily(() -> new Intake(table, roles, strategy, engine.cores()));
      List<Problem> warnings = new ArrayList<>(intake.warnings());
      warnOfDesign(analysis, warnings);
      output.unusedSeed().ifPresent(warnings::add);
      Study study = Study.of(analysis, SampleDesign.read(given));
      ValidationTables tables = new ValidationTables(study, intake.schema().keys(), decision);
      ValidationSummary summary = new ValidationSummary(analysis, decision, level);
      folder.add(
          folder
              .workspace()
              .write(
                  writer ->
                      warnings.forEach(
                          warning -> {
                            writer.write(
                                tables.problems(), new FitTables.Notice(List.of(), warning));
                            summary.add("", warning);
                          })));
      engine.announce("Validating");
      ValidateTask task =
          new ValidateTask(
              study,
              new Scorers(saved, new ScoreChoice(null, Calibration.USUAL, null)),
              fpfs,
              decision,
              level,
              roles,
              intake.schema(),
              folder.workspace());
      for (ValidateTask.Done done :
          table.steadily(() -> new CohortDispatch(engine, intake, study).run(task))) {
        folder.add(done.parts());
        summary.merge(done.summary());
      }
      intake.requireAccountedFor(summary.rowsUsed() + summary.rowsSkipped());
      requireSome(summary);
      folder.writeText(
          Page.FILE,
          summary.page(study, intake.counts().read(), folder.provenance("validate")).html());
      folder.commit("validate", tables.all(), facts(table, intake.counts(), summary));
      return new Outcome(table.detected(), intake.counts().read(), summary);
    }
  }

  private void warnOfDesign(Analysis analysis, List<Problem> warnings) {
    if (analysis.settings().has(SampleDesign.WEIGHT) && !given.has(SampleDesign.WEIGHT)) {
      warnings.add(
          Problem.warning(
              "weights_ignored",
              "the model was fitted with sample weights, and here each row counts once. If this"
                  + " is a survey too, add --sample-weight."));
    }
    if (analysis.settings().has(SampleDesign.CLUSTER) && !given.has(SampleDesign.CLUSTER)) {
      warnings.add(
          Problem.warning(
              "clusters_ignored",
              "the model was fitted to clustered rows, and here they count as independent"
                  + " people. If these are clustered too, add --cluster."));
    }
  }

  private void requireSuited(Analysis analysis) {
    for (Setting<?> setting : SettingGroup.join(List.of(FPF), Decision.FIXED)) {
      if (analysis.isReference() && given.has(setting)) {
        throw given.error(
            setting,
            "the model is one of reference limits, which has its own centiles. Remove it.");
      }
    }
  }

  private static void requireSome(ValidationSummary summary) {
    if (summary.cohorts().isEmpty()) {
      Problem first =
          summary.problems().stream().max(Comparator.comparing(Problem::severity)).orElseThrow();
      throw new InputException(first.code(), "nothing could be validated: " + first.message());
    }
  }

  private static Map<String, Object> facts(
      Input input, RowCounts counts, ValidationSummary summary) {
    Map<String, Long> leftOut = counts.leftOut();
    leftOut.put("not_scored", summary.rowsSkipped());
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("input", input.detected());
    facts.put("rows_read", counts.read());
    facts.put("rows_used", summary.rowsUsed());
    facts.put("rows_left_out", leftOut);
    facts.put("verdict", summary.verdict());
    return facts;
  }
}
