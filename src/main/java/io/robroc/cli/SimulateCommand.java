package io.robroc.cli;

import io.robroc.io.config.SweepFile;
import io.robroc.job.sweep.SweepJob;
import io.robroc.settings.Setting;
import io.robroc.settings.Settings;
import io.robroc.simulation.Sweep;
import java.util.List;
import java.util.Set;

/** {@code robroc simulate}. */
final class SimulateCommand extends Subcommand {
  private static final long MOST_LOCAL_REPLICATIONS = 1_000_000;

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
  boolean isLarge(Settings settings) {
    Sweep sweep = SweepJob.read(settings).sweep();
    return (long) sweep.replications() * sweep.scenarios().size() > MOST_LOCAL_REPLICATIONS;
  }

  @Override
  Job prepare(Settings settings) {
    SweepJob job = SweepJob.read(settings);
    return session -> new SweepSummary(job.sweep(), job.run(session.engine()))::print;
  }
}
