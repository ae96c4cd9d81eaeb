package io.robroc.cli;

import io.robroc.io.config.SweepFile;
import io.robroc.job.sweep.SweepJob;
import io.robroc.settings.Setting;
import io.robroc.settings.Settings;
import java.util.List;
import java.util.Set;

/** {@code robroc simulate}. */
final class SimulateCommand extends Subcommand {
  SimulateCommand() {
    super(
        "simulate",
        "Run a Monte Carlo sweep from a file.",
        "--config FILE",
        "--config conf/paper-linear.conf --output linear --csv");
  }

  @Override
  List<Setting<?>> jobSettings() {
    return SweepJob.settings();
  }

  @Override
  Set<String> ownKeys() {
    return SweepFile.allKeys();
  }

  @Override
  Job prepare(Settings settings) {
    SweepJob job = SweepJob.read(settings);
    return session -> new SweepSummary(job.sweep(), job.run(session.engine()))::print;
  }
}
