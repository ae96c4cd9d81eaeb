package io.robroc.spark.ml;

import static java.util.Objects.requireNonNull;

import io.robroc.io.Location;
import io.robroc.io.input.InputRequest;
import io.robroc.io.output.OutputRequest;
import io.robroc.io.output.TableLayout;
import io.robroc.job.fit.FitJob;
import io.robroc.job.fit.FitRequest;
import io.robroc.job.fit.ModelCollector;
import io.robroc.settings.InputException;
import io.robroc.settings.Settings;
import io.robroc.settings.Wording;
import io.robroc.spark.LeftOutRows;
import io.robroc.spark.SparkEngine;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.util.ShutdownHookManager;
import org.apache.spark.SparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * What a fit says of its own rows. As with MLlib's summaries, it reads them again when asked, and
 * is not saved.
 */
public final class RobustRocSummary {

  private final Dataset<?> dataset;
  private final Settings settings;
  private final ModelCollector.Collected fitted;
  private @Nullable Location folder;

  RobustRocSummary(Dataset<?> dataset, Settings settings, ModelCollector.Collected fitted) {
    this.dataset = dataset;
    this.settings = settings;
    this.fitted = fitted;
  }

  /**
   * Writes all that {@code robroc fit} would to a new folder, from which the tables are then read.
   */
  public synchronized void write(String path) {
    FitRequest request =
        FitRequest.read(
            settings.with(InputRequest.INPUT, "a Dataset").with(OutputRequest.OUTPUT, path), false);
    try (SparkEngine engine = new SparkEngine(dataset.sparkSession())) {
      FitJob.run(engine, request, SparkEngine.input(dataset, request.roles().wanted()));
      folder = Location.parse("the path", path, engine.hadoop().value());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Such as {@code roc}, {@code summary} and {@code outliers}. */
  public List<String> tableNames() {
    try {
      return folder().list().stream()
          .map(entry -> entry.getPath().getName())
          .filter(name -> name.endsWith(TableLayout.EXTENSION))
          .map(name -> name.replace(TableLayout.EXTENSION, ""))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * A result table. Without an earlier {@link #write}, the first call makes them all in a folder
   * that goes when Java ends.
   */
  public Dataset<Row> table(String name) {
    if (!tableNames().contains(name)) {
      throw InputException.usage(
          "the fit has no table "
              + Wording.quote(name)
              + ". "
              + Wording.suggest(name, tableNames()));
    }
    return dataset
        .sparkSession()
        .read()
        .parquet(Location.literal(folder().child(name + TableLayout.EXTENSION).path()));
  }

  /**
   * The rows that the fit could not use, with the cause in a last column, {@code left_out}.
   * Outliers were used.
   */
  public Dataset<Row> leftOut() {
    return LeftOutRows.of(dataset, fitted.unused(), fitted.unfitted());
  }

  private synchronized Location folder() {
    if (folder == null) {
      try {
        Location scratch = scratch().child("robroc-" + UUID.randomUUID());
        write(scratch.path().toString());
        ShutdownHookManager.get()
            .addShutdownHook(() -> delete(scratch), FileSystem.SHUTDOWN_HOOK_PRIORITY + 1);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return requireNonNull(folder);
  }

  /** A place that every executor reaches. */
  private Location scratch() throws IOException {
    SparkContext context = dataset.sparkSession().sparkContext();
    Configuration hadoop = SparkEngine.hadoopOf(dataset.sparkSession());
    Path home =
        context.isLocal()
            ? new Path(new File(System.getProperty("java.io.tmpdir")).toURI())
            : FileSystem.get(hadoop).getHomeDirectory();
    if (!context.isLocal() && home.toUri().getScheme().equals("file")) {
      throw InputException.usage(
          "this cluster has no shared file system by default. First call the summary's write with a"
              + " folder that every executor reaches.");
    }
    return Location.of(home, hadoop);
  }

  private static void delete(Location scratch) {
    try {
      scratch.delete();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
