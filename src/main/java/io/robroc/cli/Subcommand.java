package io.robroc.cli;

import io.robroc.io.config.ConfigFile;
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

  private static final Setting<Boolean> QUIET = SESSION.onOff("quiet", "Show no progress.");
  static final Setting<Boolean> VERBOSE =
      SESSION.onOff("verbose", "Show Spark's log and stack traces.");

  private final Help help;

  /** What the help says of a command, beside its flags. */
  record Help(String name, String description, String synopsis, String example) {}

  /** The part of a command that needs an engine. It returns what to say once progress has gone. */
  interface Job {
    Consumer<Console> run(Session session) throws IOException;
  }

  Subcommand(String name, String description, String synopsis, String example) {
    help = new Help(name, description, synopsis, example);
  }

  /** Those of its job. */
  abstract List<Setting<?>> jobSettings();

  /** Whether the settings alone show that the job is one for Spark. */
  boolean isLarge(Settings settings) {
    return false;
  }

  /** The help of one of its settings, with any default that is the command's own. */
  String helpOf(Setting<?> setting) {
    return setting.help();
  }

  /** Checks the settings, without an engine. */
  abstract Job prepare(Settings settings);

  /** The keys of a configuration file that are no flags, and that the command reads itself. */
  Set<String> ownKeys() {
    return Set.of();
  }

  final Help help() {
    return help;
  }

  final List<Setting<?>> settings() {
    return SettingGroup.join(
        jobSettings(), List.of(ConfigFile.SETTING), EngineChoice.SETTINGS.list(), SESSION.list());
  }

  final void run(Settings settings, PrintWriter out, PrintWriter err) throws IOException {
    boolean quiet = settings.get(QUIET);
    boolean verbose = settings.get(VERBOSE);
    Job job = prepare(settings);
    EngineChoice engines = new EngineChoice(settings, jobSettings());
    Consumer<Console> report;
    try (Progress progress = Progress.start(err, !quiet && !verbose)) {
      report = engines.run(job::run, isLarge(settings), progress, verbose);
    }
    report.accept(new Console(out, err, quiet));
    if (!quiet) {
      err.println("Results are in " + settings.get(OutputRequest.OUTPUT));
    }
  }
}
