package io.robroc.job.score;

import io.robroc.intake.RowCounts;
import io.robroc.io.Location;
import io.robroc.io.input.Engine;
import io.robroc.io.input.Input;
import io.robroc.io.input.InputRequest;
import io.robroc.io.input.MalformedRowException;
import io.robroc.io.model.ModelFiles;
import io.robroc.io.model.ModelHeader;
import io.robroc.io.model.SavedModel;
import io.robroc.io.output.OutputRequest;
import io.robroc.io.output.ResultFolder;
import io.robroc.io.output.TableLayout;
import io.robroc.settings.Decimals;
import io.robroc.settings.InputException;
import io.robroc.settings.Problem;
import io.robroc.settings.Setting;
import io.robroc.settings.SettingGroup;
import io.robroc.settings.Settings;
import io.robroc.table.ScoreTable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** {@code robroc score}: applies a saved model to every row of the input. */
public record ScoreJob(
    String model,
    InputRequest input,
    Function<ModelHeader, ScoreChoice> choice,
    OutputRequest output) {
  public static final Setting<String> MODEL =
      new SettingGroup()
          .text("model", "FIT_DIR", "The output folder of robroc fit.")
          .required("results")
          .with(Setting.Trait.PATH);

  /** What a finished run has to say. */
  public record Outcome(
      Map<String, String> detected,
      ScoreChoice choice,
      ScoreCounts counts,
      List<Problem> warnings) {}

  public static List<Setting<?>> settings() {
    return OutputRequest.after(
        SettingGroup.join(
            List.of(MODEL), ScoreChoice.SETTINGS.list(), InputRequest.SETTINGS.list()));
  }

  public static ScoreJob read(Settings settings) {
    return new ScoreJob(
        settings.get(MODEL),
        InputRequest.read(settings),
        ScoreChoice.read(settings),
        OutputRequest.read(settings, settings()));
  }

  public Outcome run(Engine engine, TableScoring anyTable) throws IOException {
    try (ResultFolder folder = ResultFolder.open(output, engine)) {
      SavedModel saved = SavedModel.open(model, engine.hadoop());
      ScoreChoice chosen = choice.apply(saved.header());
      Scorers scorers = new Scorers(saved, chosen);
      Input table = Input.open(engine, input, saved.header().wanted());
      Location own = Location.parse("--model", model, engine.hadoop().value());
      folder.requireApartFrom(table.table().files());
      folder.requireApartFrom(List.of(own.child(ModelFiles.FILE).path().toString()));
      ScoreCounts counts = write(engine, anyTable, table, scorers, folder);
      List<Problem> unscored = counts.warnings(saved.header().covariates());
      if (counts.scored() == 0 && counts.rows() > 0) {
        throw new InputException(
            "nothing_scored",
            "no row could be scored: "
                + unscored.stream().map(Problem::message).collect(Collectors.joining(" "))
                + " "
                + (counts.unscored().keySet().stream()
                        .allMatch(problem -> problem.startsWith("missing_value"))
                    ? table.remedyForGaps()
                    : "Write the columns as the model's input had them."));
      }
      List<Problem> warnings = new ArrayList<>(table.warnings());
      counts.addFiltered(table.countFiltered());
      RowCounts.filterWarning(counts.filtered(), counts.filtered() + counts.rows())
          .ifPresent(warnings::add);
      warnings.addAll(unscored);
      folder.csvWarning(ScoreTable.NAME, counts.rows()).ifPresent(warnings::add);
      folder.addCsv(
          ScoreTable.NAME,
          counts.rows(),
          () -> ScoreTable.allNames(table.table().withEveryType().columnNames()),
          () -> anyTable.plainRows(table, scorers));
      folder.keep(TableLayout.folder(ScoreTable.NAME));
      Optional.ofNullable(chosen.estimator())
          .ifPresent(
              estimator -> output.recorded().put(ScoreChoice.ESTIMATOR.name(), estimator.name()));
      output.recorded().put(ScoreChoice.FPF.name(), Decimals.exact(chosen.fpf()));
      Outcome outcome = new Outcome(table.detected(), chosen, counts, warnings);
      folder.commit("score", List.of(), facts(outcome));
      return outcome;
    }
  }

  private static ScoreCounts write(
      Engine engine, TableScoring anyTable, Input table, Scorers scorers, ResultFolder folder)
      throws IOException {
    Optional<ParquetScoring> copying = ParquetScoring.of(table, scorers, folder.workspace());
    if (copying.isPresent()) {
      return copying.get().run(engine, folder);
    }
    engine.announce("Scoring");
    try {
      ScoreCounts counts =
          anyTable.writeParquet(table, scorers, folder.scratchFor(ScoreTable.NAME));
      folder.addWritten(ScoreTable.NAME);
      return counts;
    } catch (MalformedRowException e) {
      throw table.locate(e);
    }
  }

  private static Map<String, Object> facts(Outcome outcome) {
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("input", outcome.detected);
    facts.put("warnings", outcome.warnings.stream().map(Problem::message).toList());
    facts.put("rows_read", outcome.counts.rows() + outcome.counts.filtered());
    facts.put("rows_filtered", outcome.counts.filtered());
    facts.put("rows_scored", outcome.counts.scored());
    facts.put("rows_positive", outcome.counts.positive());
    facts.put("rows_not_scored", outcome.counts.unscored());
    return facts;
  }
}
