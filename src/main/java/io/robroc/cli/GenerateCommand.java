package io.robroc.cli;

import io.robroc.job.GenerateJob;
import io.robroc.settings.Decimals;
import io.robroc.settings.Problem;
import io.robroc.settings.Setting;
import io.robroc.settings.Settings;
import io.robroc.settings.Wording;
import java.util.List;

/** {@code robroc generate}. */
final class GenerateCommand extends Subcommand {
  GenerateCommand() {
    super(
        "generate",
        "Write a synthetic cohort of any size, from a known model.",
        "--rows N",
        "--rows 100000 --sites 20 --output synthetic");
  }

  @Override
  List<Setting<?>> jobSettings() {
    return GenerateJob.settings();
  }

  @Override
  Job prepare(Settings settings) {
    GenerateJob job = GenerateJob.read(settings);
    String summary =
        String.format(
            "Synthetic cohort: %s at %s, each an outlier with probability %s.",
            Wording.count(job.rows(), "row"),
            Wording.count(Math.min(job.cohort().sites(), job.rows()), "site"),
            Decimals.exact(job.cohort().outlierShare()));
    return session -> {
      List<Problem> warnings = job.run(session.engine());
      return console -> {
        warnings.forEach(warning -> console.warn(warning.message()));
        console.out().println(summary);
      };
    };
  }
}
