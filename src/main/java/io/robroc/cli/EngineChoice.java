package io.robroc.cli;

import io.robroc.intake.Strategy;
import io.robroc.io.DriverHadoop;
import io.robroc.io.Location;
import io.robroc.io.Workers;
import io.robroc.io.input.NeedsSpark;
import io.robroc.job.LocalEngine;
import io.robroc.settings.InputException;
import io.robroc.settings.Setting;
import io.robroc.settings.SettingGroup;
import io.robroc.settings.Settings;
import io.robroc.settings.Wording;
import java.io.IOException;
import java.util.List;

/**
 * Whether a command runs on this machine's threads or on Spark. It loads no class of Spark's to
 * decide.
 */
final class EngineChoice {
  static final SettingGroup SETTINGS = new SettingGroup();

  /** The values of {@code --engine}. */
  enum Kind {
    AUTO,
    LOCAL,
    SPARK
  }

  private static final Setting<Kind> ENGINE =
      SETTINGS.choice(
          "engine",
          "NAME",
          "Run on this machine's threads (local), on Spark (spark), or by the job's size (auto).",
          Kind.AUTO);

  private static final Setting<String> MASTER =
      SETTINGS
          .text("master", "URL", "Spark master. Under spark-submit, its master stands.")
          .byDefault("local[*]");

  /** Threads hold all usable rows, and a compressed file may grow this many times in memory. */
  private static final int HEAP_FOR_A_BYTE = 100;

  private static final long MOST_BYTES = 128L << 20;

  /** From the next, Java lacks a security call that Hadoop 3.3 makes. */
  private static final int NEWEST_JAVA_FOR_SPARK = 22;

  private final Settings settings;
  private final Kind kind;
  private final List<String> paths;

  EngineChoice(Settings settings, List<Setting<?>> ofJob) {
    this.settings = settings;
    kind = settings.get(ENGINE);
    paths =
        ofJob.stream()
            .filter(setting -> setting.is(Setting.Trait.PATH))
            .flatMap(setting -> settings.text(setting).stream())
            .toList();
    if (settings.has(MASTER) && kind == Kind.LOCAL) {
      throw settings.error(MASTER, "it is for Spark. Remove it, or remove --engine local.");
    }
    if (!settings
        .get(MASTER)
        .matches("local(\\[(\\*|[1-9]\\d*)(,\\s*\\d+)?])?|local-cluster\\[.+]|spark://.+")) {
      throw InputException.usage(
          "--master "
              + Wording.quote(settings.get(MASTER))
              + " is not local[N], local[*] or spark://HOST:PORT. For other clusters use"
              + " spark-submit.");
    }
  }

  /** Whether a notebook or a server has a Spark, which must live on. The launchers start none. */
  static boolean hasHost() {
    return System.getProperty(Progress.TERMINAL) == null
        && EngineChoice.class.getResource("/org/apache/spark/SparkEnv.class") != null
        && SparkLifetime.isRunning();
  }

  /** Runs some work, and again on Spark if the threads leave it to that. */
  <T> T run(Workers.Task<Session, T> work, boolean isLarge, Progress progress, boolean verbose)
      throws IOException {
    if (!isSubmitted() && !hasHost()) {
      Libraries.chooseLog(verbose);
    }
    if (kind == Kind.LOCAL
        || (kind == Kind.AUTO && !callsForSpark() && !(isLarge && canRunSpark()))) {
      try {
        return work.run(local(progress));
      } catch (InputException e) {
        if (kind == Kind.LOCAL || !e.problem().code().equals(NeedsSpark.CODE)) {
          throw e;
        }
      }
    }
    if (!canRunSpark() && !isSubmitted() && !hasHost()) {
      throw InputException.usage(
          "this job needs Spark, which cannot run on Java "
              + Runtime.version().feature()
              + ". Install JDK 17 or 21, and set JAVA_HOME to it.");
    }
    progress.begin("Starting Spark", 0);
    Libraries.readyForSpark();
    try (Session session =
        SparkLifetime.start(
            settings.get(MASTER),
            verbose,
            paths.stream().anyMatch(path -> Location.tableIn(path).isPresent()),
            progress)) {
      T result = work.run(session);
      session.succeeded();
      return result;
    }
  }

  private boolean callsForSpark() {
    return settings.has(MASTER)
        || isSubmitted()
        || hasUri()
        || paths.stream().anyMatch(path -> Location.tableIn(path).isPresent())
        || (settings.get(Strategy.SETTING) == Strategy.DISTRIBUTED && canRunSpark())
        || hasHost();
  }

  private boolean hasUri() {
    return paths.stream().anyMatch(Location::hasScheme);
  }

  private Session local(Progress progress) {
    long most =
        kind == Kind.AUTO && canRunSpark()
            ? Math.min(MOST_BYTES, Runtime.getRuntime().maxMemory() / HEAP_FOR_A_BYTE)
            : Long.MAX_VALUE;
    // Reading Hadoop's defaults takes longer than a small fit.
    return new Session.Local(
        new LocalEngine(
            hasUri() || isSubmitted() ? DriverHadoop.configuration() : DriverHadoop.none(),
            most,
            progress));
  }

  static boolean isSubmitted() {
    return System.getProperty("spark.master") != null;
  }

  private static boolean canRunSpark() {
    return Runtime.version().feature() <= NEWEST_JAVA_FOR_SPARK;
  }
}
