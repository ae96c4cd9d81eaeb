package io.robroc.cli;

import io.robroc.io.Location;
import io.robroc.io.config.ConfigFile;
import io.robroc.io.output.FrameExport;
import io.robroc.io.output.OutputRequest;
import io.robroc.settings.Setting;
import io.robroc.settings.SettingGroup;
import io.robroc.settings.Settings;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * A command, and the steps that all take. No signature in one may name a class of Spark's, since
 * help runs without Spark's jars.
 */
abstract class Subcommand {
  private static final SettingGroup SESSION = new SettingGroup();

  private static final Setting<String> MASTER =
      SESSION
          .text("master", "URL", "Spark master. Under spark-submit, its master stands.")
          .byDefault("local[*]");
  private static final Setting<Boolean> QUIET = SESSION.onOff("quiet", "Show no progress.");
  static final Setting<Boolean> VERBOSE =
      SESSION.onOff("verbose", "Show Spark's log and stack traces.");

  /** Where the R package wants the tables. It is no part of the public surface. */
  private static final String FRAMES = "ROBROC_FRAMES";

  private final Help help;

  /** What the help says of a command, beside its flags. */
  record Help(String name, String description, String synopsis, String example) {}

  /** The part of a command that needs Spark. It returns what to say once progress has gone. */
  interface Job {
    Consumer<Console> run(SparkLifetime session) throws IOException;
  }

  Subcommand(String name, String description, String synopsis, String example) {
    help = new Help(name, description, synopsis, example);
  }

  /** Those of its job. */
  abstract List<Setting<?>> jobSettings();

  /** Checks the settings, without Spark. */
  abstract Job prepare(Settings settings);

  /** The keys of a configuration file that are no flags, and that the command reads itself. */
  Set<String> ownKeys() {
    return Set.of();
  }

  final Help help() {
    return help;
  }

  final List<Setting<?>> settings() {
    return SettingGroup.join(jobSettings(), List.of(ConfigFile.SETTING), SESSION.list());
  }

  final void run(Settings settings, PrintWriter out, PrintWriter err) throws IOException {
    boolean quiet = settings.get(QUIET);
    boolean verbose = settings.get(VERBOSE);
    Job job = prepare(settings);
    SparkLifetime.checkMaster(settings.get(MASTER));
    Consumer<Console> report;
    try (Progress progress = Progress.start(err, !quiet && !verbose);
        SparkLifetime session =
            SparkLifetime.start(settings.get(MASTER), verbose, usesTables(settings))) {
      progress.follow(session.spark());
      report = job.run(session);
      String frames = System.getenv(FRAMES);
      if (frames != null) {
        FrameExport.write(
            Location.parse(
                "--output", settings.get(OutputRequest.OUTPUT), session.engine().hadoop().value()),
            frames);
      }
      session.succeeded();
    }
    report.accept(new Console(out, err, quiet));
    if (!quiet) {
      err.println("Results are in " + settings.get(OutputRequest.OUTPUT));
    }
  }

  private boolean usesTables(Settings settings) {
    return jobSettings().stream()
        .filter(setting -> setting.is(Setting.Trait.PATH))
        .flatMap(setting -> settings.text(setting).stream())
        .anyMatch(path -> Location.tableIn(path).isPresent());
  }
}
