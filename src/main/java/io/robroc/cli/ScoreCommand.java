package io.robroc.cli;

import io.robroc.estimator.Estimator;
import io.robroc.job.score.ScoreCounts;
import io.robroc.job.score.ScoreJob;
import io.robroc.settings.Decimals;
import io.robroc.settings.Setting;
import io.robroc.settings.Settings;
import io.robroc.settings.Wording;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;

/** {@code robroc score}. */
final class ScoreCommand extends Subcommand {
  ScoreCommand() {
    super(
        "score",
        "Apply a saved model to every row of a table.",
        "--model FIT_DIR --input PATH",
        "--model results --input registry.parquet --fpf 0.05 --output scored");
  }

  @Override
  List<Setting<?>> jobSettings() {
    return ScoreJob.settings();
  }

  @Override
  Job prepare(Settings settings) {
    ScoreJob job = ScoreJob.read(settings);
    return session -> {
      ScoreJob.Outcome outcome = job.run(session.engine(), session.scoring());
      return console -> print(outcome, console);
    };
  }

  private static void print(ScoreJob.Outcome outcome, Console console) {
    ScoreCounts counts = outcome.counts();
    PrintWriter out = console.out();
    console.describe(outcome.detected());
    outcome.warnings().forEach(warning -> console.warn(warning.message()));
    out.println(
        String.format(
            "Scored %s of %s by the %s fit.",
            Decimals.grouped(counts.scored()),
            Wording.count(counts.rows(), "row"),
            Optional.ofNullable(outcome.choice().estimator())
                .map(Estimator::name)
                .orElse("chosen")));
    out.println(
        String.format(
            "%s: %s. Extrapolated: %s.",
            outcome.choice().isOfLimits()
                ? "Outside their limits"
                : "Positive at FPF " + Decimals.exact(outcome.choice().fpf()),
            Decimals.grouped(counts.positive()),
            Decimals.grouped(counts.extrapolated())));
  }
}
