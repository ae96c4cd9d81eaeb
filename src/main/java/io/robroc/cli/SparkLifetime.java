package io.robroc.cli;

import io.robroc.io.LocalFiles;
import io.robroc.io.input.Engine;
import io.robroc.job.score.TableScoring;
import io.robroc.spark.DatasetScoring;
import io.robroc.spark.SparkEngine;
import org.apache.commons.lang3.SystemUtils;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.logging.log4j.core.impl.Log4jContextFactory;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerStageSubmitted;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.SparkSession;

/** A Spark session for one command. A host's is used as it is, and is left running. */
final class SparkLifetime implements Session {
  private static final String LOOPBACK = "127.0.0.1";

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

  static void restoreLog() {
    LogManager.setFactory(new Log4jContextFactory());
  }

  static boolean isRunning() {
    return SparkEnv.get() != null;
  }

  /** Hive's catalog is slow to open and may make files, so it is used only for tables. */
  static Session start(String master, boolean verbose, boolean usesTables, Progress progress) {
    SparkLifetime session = start(master, verbose, usesTables);
    if (progress.isShown()) {
      session.tell(progress);
    }
    return session;
  }

  static SparkLifetime start(String master, boolean verbose, boolean usesTables) {
    boolean submitted = EngineChoice.isSubmitted();
    if (isRunning()) {
      return new SparkLifetime(SparkSession.builder().getOrCreate(), false);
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
    if (SystemUtils.IS_OS_WINDOWS) {
      conf.setIfMissing("spark.hadoop.fs.file.impl", LocalFiles.ForSpark.class.getName());
    }
    if (master.startsWith("spark:") || master.startsWith("local-cluster")) {
      conf.setJars(JavaSparkContext.jarOfClass(SparkLifetime.class));
    }
  }

  SparkSession spark() {
    return spark;
  }

  /** Takes the step's name from the description of each Spark job. */
  private void tell(Progress progress) {
    spark
        .sparkContext()
        .addSparkListener(
            new SparkListener() {
              @Override
              public void onStageSubmitted(SparkListenerStageSubmitted stage) {
                progress.begin(
                    stage.properties().getProperty("spark.job.description", "Working"),
                    stage.stageInfo().numTasks());
              }

              @Override
              public void onTaskEnd(SparkListenerTaskEnd task) {
                if (task.taskInfo().successful()) {
                  progress.advance();
                }
              }
            });
  }

  @Override
  public Engine engine() {
    return engine;
  }

  /** A host's tables in memory outlast the command. */
  @Override
  public TableScoring scoring() {
    return new DatasetScoring(spark, !owned);
  }

  @Override
  public void succeeded() {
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
