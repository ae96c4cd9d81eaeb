package io.robroc.cli;

import io.robroc.settings.Decimals;
import io.robroc.settings.Wording;
import io.robroc.spark.score.ScoreJob;
import io.robroc.spark.score.Scoring;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of {@code robroc score}. */
@Command(
    name = "score",
    description = "Apply a saved model to every row of a table.",
    customSynopsis = "robroc score --model FIT_DIR --input PATH --output DIR [flags]",
    footer = {
      "",
      "Example:",
      "  robroc score --model results --input registry.parquet --fpf 0.05 --output scored"
    },
    sortOptions = false)
@SuppressWarnings("UnusedVariable") // Some flags are read by name.
final class ScoreCommand extends Subcommand {
  @Option(
      names = "--model",
      order = 1,
      paramLabel = "FIT_DIR",
      description = "Required. The output folder of robroc fit.")
  private @Nullable String model;

  @Mixin private InputFlags input;

  @Option(
      names = "--estimator",
      order = 3,
      paramLabel = "NAME",
      description = "One of the model's estimators. Default: robust, if it has that.")
  private @Nullable String estimator;

  @Option(
      names = "--fpf",
      order = 4,
      paramLabel = "P",
      description = "False positive fraction of the threshold. Default: 0.05.")
  private @Nullable String fpf;

  @Override
  Job prepare() {
    ScoreJob job =
        new ScoreJob(
            Arguments.required("--model", model, "results"),
            input.read(flags()),
            Scoring.Choice.read(flags()),
            output(),
            settings());
    return engine -> {
      ScoreJob.Outcome outcome = job.run(engine.spark());
      return console -> print(outcome, console);
    };
  }

  private static void print(ScoreJob.Outcome outcome, Console console) {
    console.describe(outcome.detected());
    outcome.warnings().forEach(warning -> console.warn(warning.message()));
    console
        .out()
        .println(
            "Scored "
                + Decimals.grouped(outcome.scored())
                + " of "
                + Wording.count(outcome.rows(), "row")
                + " by the "
                + Wording.label(outcome.choice().estimator())
                + " fit.");
    console
        .out()
        .println(
            "Positive at FPF "
                + Decimals.exact(outcome.choice().fpf())
                + ": "
                + Decimals.grouped(outcome.positive())
                + ". Extrapolated: "
                + Decimals.grouped(outcome.extrapolated())
                + ".");
  }
}
