package io.robroc.cli;

import io.robroc.report.ReportDetail;
import io.robroc.settings.Settings;
import io.robroc.simulation.Sweep;
import io.robroc.spark.sweep.SweepJob;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The flags of {@code robroc simulate}. */
@Command(
    name = "simulate",
    description = "Run a Monte Carlo sweep from a file.",
    customSynopsis = "robroc simulate --config FILE --output DIR [flags]",
    footer = {
      "",
      "Example:",
      "  robroc simulate --config conf/paper-linear.conf --output linear --csv"
    },
    sortOptions = false)
final class SimulateCommand extends Subcommand {
  private static final int MAX_REPLICATIONS = 10_000_000;
  private static final int MAX_PARTITIONS = 100_000;

  @Option(
      names = "--replications",
      order = 1,
      paramLabel = "N",
      description = "Replications of each scenario. Default: 1000.")
  @SuppressWarnings("UnusedVariable") // Read by name.
  private String replications = "1000";

  @Option(
      names = "--resume",
      order = 2,
      description = "Continue the sweep that was stopped, from DIR.unfinished.")
  private boolean resume;

  @Option(
      names = "--partitions",
      order = 3,
      paramLabel = "N",
      description = "Number of Spark tasks. It changes no result.")
  @SuppressWarnings("UnusedVariable") // Read by name.
  private @Nullable String partitions;

  @Option(
      names = "--report",
      order = 4,
      paramLabel = "DETAIL",
      description = "report.html: full (default) or none.")
  @SuppressWarnings("UnusedVariable") // Read by name.
  private @Nullable String report;

  @Override
  Set<String> ownKeys() {
    return SweepFile.allKeys();
  }

  @Override
  Job prepare() {
    ConfigFile file =
        ConfigFile.read(Arguments.required("--config", config(), "conf/paper-linear.conf"));
    int count = flags().require("replications", "1000", Settings.whole(1, MAX_REPLICATIONS));
    Sweep sweep = new Sweep(new SweepFile(file).scenarios(seed()), count);
    int tasks =
        flags().find("partitions", Settings.whole(1, MAX_PARTITIONS)).orElse(MAX_PARTITIONS);
    Map<String, Object> settings = settings();
    settings.put("config", file.file().toString());
    SweepJob job =
        new SweepJob(
            sweep,
            resume,
            tasks,
            flags().choice("report", ReportDetail.FULL) != ReportDetail.NONE,
            output(),
            settings);
    return engine -> new SweepSummary(sweep, job.run(engine.spark()))::print;
  }
}
