package io.robroc.cli;

import io.robroc.io.output.Workspace;
import java.util.concurrent.CompletableFuture;

/**
 * Starts the libraries' logs, and has a spare core prepare the libraries while the flags are read.
 */
final class Libraries {
  private static final String LOG_FILE = "log4j2.configurationFile";
  private static final String LOG_FACTORY = "log4j2.loggerContextFactory";
  private static final String SIMPLE_LOG =
      "org.apache.logging.log4j.simple.SimpleLoggerContextFactory";

  private static CompletableFuture<Void> prepared = CompletableFuture.completedFuture(null);

  private Libraries() {}

  /** For a process that a launcher started, and that shows no log. */
  static void prepare() {
    // The libraries ask for loggers, and starting the usual ones takes as long as a small fit.
    System.setProperty(LOG_FACTORY, SIMPLE_LOG);
    System.setProperty("org.apache.logging.log4j.simplelog.level", "OFF");
    prepared = CompletableFuture.runAsync(Workspace::rehearse);
  }

  static void chooseLog(boolean verbose) {
    if (System.getProperty(LOG_FILE) == null) {
      System.setProperty(
          LOG_FILE,
          "classpath:io/robroc/cli/log4j2-" + (verbose ? "verbose" : "quiet") + ".properties");
    }
  }

  /** Spark takes the loggers for those of Log4j's core. */
  static void readyForSpark() {
    await();
    if (System.getProperties().remove(LOG_FACTORY, SIMPLE_LOG)) {
      SparkLifetime.restoreLog();
    }
  }

  /** A fault in preparing shows again where a job meets it. */
  static void await() {
    prepared.exceptionally(fault -> null).join();
  }
}
