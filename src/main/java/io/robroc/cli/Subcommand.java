package io.robroc.cli;

import io.robroc.io.output.OutputRequest;
import io.robroc.settings.Settings;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** The flags of every command, and the steps that all take. */
abstract class Subcommand {
  private static final int LAST = 100;

  /** Flags that change no result. */
  private static final Set<String> UNRECORDED =
      Set.of(
          "help",
          "version",
          "config",
          "output",
          "overwrite",
          "master",
          "quiet",
          "verbose",
          "resume",
          "partitions");

  @CommandLine.Spec private CommandSpec spec;

  @Option(
      names = "--output",
      order = LAST,
      paramLabel = "DIR",
      description = "Required. A new folder: a local path or a Hadoop URI.")
  private @Nullable String output;

  @Option(
      names = "--overwrite",
      order = LAST + 1,
      description = "Replace an earlier robroc result, once the new one is complete.")
  private boolean overwrite;

  @Option(names = "--csv", order = LAST + 2, description = "Also write each table as one CSV file.")
  private boolean csv;

  @Option(
      names = "--config",
      order = LAST + 3,
      paramLabel = "FILE",
      description = "Read flags from a HOCON file; the command line wins.")
  private @Nullable String config;

  @Option(
      names = "--seed",
      order = LAST + 4,
      paramLabel = "N",
      description = "Seed of all random choices. Default: 1.")
  private long seed = 1;

  @Option(
      names = "--master",
      order = LAST + 5,
      paramLabel = "URL",
      description = "Spark master. Default: local[*]. Under spark-submit, its master stands.")
  private String master = "local[*]";

  @Option(names = "--quiet", order = LAST + 6, description = "Show no progress.")
  private boolean quiet;

  @Option(names = "--verbose", order = LAST + 7, description = "Show Spark's log and stack traces.")
  private boolean verbose;

  private Map<String, String> filePlaces = Map.of();

  /**
   * The part of a command that needs Spark. It returns what to say once progress has gone. No
   * signature in a command may name a class of Spark's, since help runs without Spark's jars.
   */
  interface Job {
    Consumer<Console> run(SparkLifetime engine) throws IOException;
  }

  /** Checks the flags, without Spark. */
  abstract Job prepare();

  final void run(PrintWriter out, PrintWriter err) throws IOException {
    Console console = new Console(out, err, quiet);
    Job job = prepare();
    SparkLifetime.checkMaster(master);
    Consumer<Console> report;
    try (Progress progress = Progress.start(console.err(), !quiet && !verbose);
        SparkLifetime engine = SparkLifetime.start(master, verbose)) {
      progress.follow(engine.spark());
      report = job.run(engine);
    }
    report.accept(console);
    if (!quiet) {
      console.err().println("Results are in " + output);
    }
  }

  /** The keys of a configuration file that are no flags, and that the command reads itself. */
  Set<String> ownKeys() {
    return Set.of();
  }

  final @Nullable String config() {
    return config;
  }

  final boolean verbose() {
    return verbose;
  }

  final long seed() {
    return seed;
  }

  final OutputRequest output() {
    return new OutputRequest(Arguments.required("--output", output, "results"), overwrite, csv);
  }

  /** Every flag that has a value, by its key in a configuration file. */
  final Map<String, Object> settings() {
    Map<String, Object> settings = values();
    settings.keySet().removeAll(UNRECORDED);
    return settings;
  }

  private Map<String, Object> values() {
    Map<String, Object> settings = new TreeMap<>();
    for (OptionSpec option : spec.options()) {
      Object value = option.getValue();
      if (value != null) {
        settings.put(option.longestName().substring(2), value);
      }
    }
    return settings;
  }

  /** The flags that were given, as text. */
  final Settings flags() {
    Map<String, String> texts = new TreeMap<>();
    values().forEach((key, value) -> texts.put(key, value.toString()));
    Map<String, String> places = filePlaces;
    return new Settings(texts, key -> places.getOrDefault(key, "--" + key));
  }

  /** Says where in a file the flags stand that came from one, for messages. */
  final void setFilePlaces(Map<String, String> places) {
    filePlaces = places;
  }
}
