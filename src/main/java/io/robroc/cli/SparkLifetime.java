package io.robroc.cli;

import io.robroc.io.input.Engine;
import io.robroc.settings.InputException;
import io.robroc.settings.Wording;
import io.robroc.spark.SparkEngine;
import java.util.regex.Pattern;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;

/** A Spark session for one command. A host's is used as it is, and is left running. */
final class SparkLifetime implements AutoCloseable {
  private static final String LOOPBACK = "127.0.0.1";
  private static final String LOG_SETTINGS = "log4j2.configurationFile";
  private static final Pattern MASTER =
      Pattern.compile("local(\\[(\\*|[1-9]\\d*)(,\\s*\\d+)?])?|local-cluster\\[.+]|spark://.+");

  private final SparkSession spark;
  private final boolean owned;
  private final SparkEngine engine;
  private int exitCode = 1;

  private SparkLifetime(SparkSession spark, boolean owned) {
    this.spark = spark;
    this.owned = owned;
    engine =
        owned
            ? new SparkEngine(spark, spark.sparkContext().hadoopConfiguration())
            : new SparkEngine(spark);
  }

  static boolean isRunning() {
    return SparkEnv.get() != null;
  }

  static void checkMaster(String master) {
    if (!MASTER.matcher(master).matches()) {
      throw InputException.usage(
          "--master "
              + Wording.quote(master)
              + " is not local[N], local[*] or spark://HOST:PORT. For other clusters use"
              + " spark-submit.");
    }
  }

  /** Hive's catalog is slow to open and may make files, so it is used only for tables. */
  static SparkLifetime start(String master, boolean verbose, boolean usesTables) {
    boolean submitted = System.getProperty("spark.master") != null;
    if (isRunning()) {
      return new SparkLifetime(SparkSession.builder().getOrCreate(), false);
    }
    if (!submitted && System.getProperty(LOG_SETTINGS) == null) {
      System.setProperty(
          LOG_SETTINGS,
          "classpath:io/robroc/cli/log4j2-" + (verbose ? "verbose" : "quiet") + ".properties");
    }
    if (submitted && !verbose) {
      Configurator.setRootLevel(Level.OFF);
    }
    SparkConf conf =
        new SparkConf()
            .setIfMissing("spark.app.name", "robroc")
            .setIfMissing("spark.ui.showConsoleProgress", "false")
            // Spark's vectorised reader refuses the padded short pages that DuckDB writes.
            .setIfMissing("spark.sql.parquet.enableVectorizedReader", "false")
            .setIfMissing("spark.sql.parquet.outputTimestampType", "TIMESTAMP_MICROS")
            // Old dates, such as the 1582 that stands for "unknown", pass through as they are.
            .setIfMissing("spark.sql.datetime.java8API.enabled", "true")
            .setIfMissing("spark.sql.parquet.datetimeRebaseModeInRead", "CORRECTED")
            .setIfMissing("spark.sql.parquet.datetimeRebaseModeInWrite", "CORRECTED")
            .setIfMissing("spark.sql.parquet.int96RebaseModeInRead", "CORRECTED")
            .setIfMissing("spark.sql.parquet.int96RebaseModeInWrite", "CORRECTED")
            .setIfMissing("spark.sql.session.timeZone", "UTC")
            // Timestamps in nanoseconds, as pandas writes them, would otherwise make a file
            // unreadable.
            .setIfMissing("spark.sql.legacy.parquet.nanosAsLong", "true");
    if (usesTables
        && SparkLifetime.class.getResource(
                "/org/apache/spark/sql/hive/HiveSessionStateBuilder.class")
            != null) {
      conf.setIfMissing("spark.sql.catalogImplementation", "hive");
    }
    if (!submitted) {
      embed(conf, master);
    } else if (conf.get("spark.submit.deployMode", "").equals("client")) {
      // A second master of YARN's would wait in vain for a driver that has failed.
      conf.setIfMissing("spark.yarn.maxAppAttempts", "1");
    }
    return new SparkLifetime(SparkSession.builder().config(conf).getOrCreate(), true);
  }

  private static void embed(SparkConf conf, String master) {
    conf.setMaster(master)
        .setIfMissing("spark.ui.enabled", "false")
        .setIfMissing("spark.driver.host", LOOPBACK)
        .setIfMissing("spark.driver.bindAddress", LOOPBACK);
    if (master.startsWith("spark:") || master.startsWith("local-cluster")) {
      conf.setJars(JavaSparkContext.jarOfClass(SparkLifetime.class));
    }
  }

  SparkSession spark() {
    return spark;
  }

  Engine engine() {
    return engine;
  }

  /** Whether its tables in memory outlast the command. */
  boolean isHosts() {
    return !owned;
  }

  /** Otherwise the cluster is told of a failure. */
  void succeeded() {
    exitCode = 0;
  }

  @Override
  public void close() {
    engine.close();
    if (owned) {
      spark.sparkContext().stop(exitCode);
    }
  }
}
