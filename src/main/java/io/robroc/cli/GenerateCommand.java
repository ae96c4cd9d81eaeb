package io.robroc.cli;

import io.robroc.settings.Decimals;
import io.robroc.settings.Problem;
import io.robroc.settings.Wording;
import io.robroc.simulation.SyntheticCohort;
import io.robroc.spark.GenerateJob;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The flags of {@code robroc generate}. */
@Command(
    name = "generate",
    description = "Write a synthetic cohort of any size, from a known model.",
    customSynopsis = "robroc generate --rows N --output DIR [flags]",
    footer = {"", "Example:", "  robroc generate --rows 100000 --sites 20 --output synthetic"},
    sortOptions = false)
final class GenerateCommand extends Subcommand {

  @Option(
      names = "--rows",
      order = 1,
      paramLabel = "N",
      description = "Required. Number of subjects.")
  private @Nullable Long rows;

  @Option(
      names = "--sites",
      order = 2,
      paramLabel = "K",
      description = "Number of sites. Default: 1.")
  private long sites = 1;

  @Option(
      names = "--outliers",
      order = 3,
      paramLabel = "SHARE",
      description = "Share of markers that are gross errors. Default: 0.05.")
  private double outliers = 0.05;

  @Override
  Job prepare() {
    long count = Arguments.required("--rows", rows, "10000");
    GenerateJob job =
        new GenerateJob(new SyntheticCohort(sites, outliers, seed()), count, output(), settings());
    return engine -> {
      List<Problem> warnings = job.run(engine.spark());
      return console -> {
        warnings.forEach(warning -> console.warn(warning.message()));
        console
            .out()
            .println(
                "Synthetic cohort: "
                    + Wording.count(count, "row")
                    + " at "
                    + Wording.count(Math.min(sites, count), "site")
                    + ", each an outlier with probability "
                    + Decimals.exact(outliers)
                    + ".");
      };
    };
  }
}
