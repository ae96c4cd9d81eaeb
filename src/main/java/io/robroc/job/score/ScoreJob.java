package io.robroc.job.score;

import io.robroc.analysis.Centiles;
import io.robroc.intake.RowCounts;
import io.robroc.io.Location;
import io.robroc.io.input.Engine;
import io.robroc.io.input.Input;
import io.robroc.io.input.InputRequest;
import io.robroc.io.input.faults.MalformedRowException;
import io.robroc.io.model.ModelFiles;
import io.robroc.io.model.ModelHeader;
import io.robroc.io.model.SavedModel;
import io.robroc.io.output.OutputRequest;
import io.robroc.io.output.ResultFolder;
import io.robroc.io.output.RunRecord;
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
          .text("model", "FIT_DIR", "The output folder of robroc fit or reference.")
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
        SettingGroup.join(List.of(MODEL), ScoreChoice.settings(), InputRequest.SETTINGS.list()));
  }

  public static ScoreJob read(Settings settings) {
    return new ScoreJob(
        settings.get(MODEL),
        InputRequest.read(settings),
        ScoreChoice.read(settings),
        OutputRequest.read(settings, settings()));
  }

  public Outcome run(Engine engine, TableScoring anyTable) throws IOException {
    Optional<String> name = Location.tableIn(output.path());
    if (name.isPresent()) {
      return toCatalog(engine, anyTable, name.get());
    }
    try (ResultFolder folder = ResultFolder.open(output, engine)) {
      Scorers scorers = scorers(engine);
      Input table = Input.open(engine, input, scorers.model().header().wanted());
      Location own = Location.parse("--model", model, engine.hadoop().value());
      folder.requireApartFrom(table.table().files());
      folder.requireApartFrom(List.of(own.child(ModelFiles.FILE).path().toString()));
      Outcome outcome =
          table.steadily(
              () -> {
                Outcome scored =
                    outcome(table, scorers, write(engine, anyTable, table, scorers, folder));
                folder
                    .csvWarning(ScoreTable.NAME, scored.counts.rows())
                    .ifPresent(scored.warnings::add);
                folder.addCsv(
                    ScoreTable.NAME,
                    scored.counts.rows(),
                    () -> {
                      List<String> names = table.table().withEveryType().columnNames();
                      return scorers.table(names).namesAfter(names);
                    },
                    () -> anyTable.plainRows(table, scorers));
                return scored;
              });
      folder.keep(TableLayout.folder(ScoreTable.NAME));
      folder.commit("score", List.of(), facts(outcome));
      return outcome;
    }
  }

  private Outcome toCatalog(Engine engine, TableScoring anyTable, String name) throws IOException {
    if (output.csv() || output.path().equalsIgnoreCase(input.path())) {
      throw InputException.usage(
          output.csv()
              ? "--csv needs a folder as --output. Remove one of the two."
              : "--output is the input. Name another table.");
    }
    anyTable.requireFree(name, output.overwrite());
    Scorers scorers = scorers(engine);
    Input table = Input.open(engine, input, scorers.model().header().wanted());
    List<Outcome> checked = new ArrayList<>();
    engine.announce("Scoring");
    try {
      anyTable.writeTable(
          table,
          scorers,
          name,
          counts -> {
            checked.add(outcome(table, scorers, counts));
            // Again, since the run may have taken hours.
            anyTable.requireFree(name, output.overwrite());
            return RunRecord.text("score", output.recorded(), facts(checked.get(0)), List.of());
          });
    } catch (MalformedRowException e) {
      throw table.locate(e);
    }
    return checked.get(0);
  }

  private Scorers scorers(Engine engine) throws IOException {
    SavedModel saved = SavedModel.open(model, engine.hadoop());
    ScoreChoice chosen = choice.apply(saved.header());
    Optional.ofNullable(chosen.estimator())
        .ifPresent(
            estimator -> output.recorded().put(ScoreChoice.ESTIMATOR.name(), estimator.name()));
    Centiles centiles = chosen.centiles();
    output
        .recorded()
        .put(
            (centiles == null ? ScoreChoice.FPF : Centiles.SETTING).name(),
            centiles == null ? Decimals.exact(chosen.fpf()) : centiles.text());
    return new Scorers(saved, chosen);
  }

  /** Fails if no row has a score. */
  private Outcome outcome(Input table, Scorers scorers, ScoreCounts counts) {
    ModelHeader header = scorers.model().header();
    List<Problem> unscored = counts.warnings(header.covariates());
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
    if (counts.rows() == 0) {
      warnings.add(
          Problem.warning(
              "empty_input",
              "--input has columns but no rows, so nothing was scored. Check the path."));
    }
    scorers.warning().ifPresent(warnings::add);
    output.unusedSeed().ifPresent(warnings::add);
    return new Outcome(table.detected(), scorers.choice(), counts, warnings);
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
      return anyTable.write(table, scorers, folder);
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
    facts.put(
        outcome.choice.isOfLimits() ? "rows_outside" : "rows_positive", outcome.counts.positive());
    facts.put("rows_not_scored", outcome.counts.unscored());
    return facts;
  }
}
