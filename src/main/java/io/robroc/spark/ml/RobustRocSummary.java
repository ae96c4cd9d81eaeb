package io.robroc.spark.ml;

import io.robroc.inference.Study;
import io.robroc.io.Location;
import io.robroc.io.input.Input;
import io.robroc.io.input.InputRequest;
import io.robroc.io.output.OutputRequest;
import io.robroc.io.output.ResultFolder;
import io.robroc.io.output.TableLayout;
import io.robroc.job.fit.FitJob;
import io.robroc.job.fit.FitKind;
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
import java.util.Optional;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.util.ShutdownHookManager;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * What a fit says of its own rows. Its tables lie in a folder that goes when Java ends, and it is
 * not saved.
 */
public final class RobustRocSummary {

  private final Dataset<?> dataset;
  private final Settings settings;
  private final FitKind kind;
  private final ModelCollector.Collected fitted;
  private @Nullable Location folder;

  /** Fits. Where the executors share no folder, the tables are left to {@link #write}. */
  RobustRocSummary(Dataset<?> dataset, Settings settings, FitKind kind) {
    this.kind = kind;
    this.dataset = dataset;
    this.settings = settings;
    try (SparkEngine engine = new SparkEngine(dataset.sparkSession())) {
      Optional<Location> scratch = scratch(engine);
      FitRequest request = request(scratch.map(own -> own.path().toString()).orElse("nowhere"));
      Input input = SparkEngine.input(dataset, request.roles().wanted());
      fitted =
          scratch.isPresent()
              ? FitJob.run(engine, request, input)
              : new ModelCollector(
                      Study.of(request.study().analysis(), request.study().design()),
                      request.roles())
                  .fit(engine, input, request.strategy());
      folder = scratch.orElse(null);
      scratch.ifPresent(
          own ->
              ShutdownHookManager.get()
                  .addShutdownHook(() -> delete(own), FileSystem.SHUTDOWN_HOOK_PRIORITY + 1));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  ModelCollector.Collected fitted() {
    return fitted;
  }

  private FitRequest request(String path) {
    return FitRequest.read(
        settings.with(InputRequest.INPUT, "a Dataset").with(OutputRequest.OUTPUT, path), kind);
  }

  /**
   * Writes all that {@code robroc fit} would to a new folder, from which the tables are then read.
   */
  public synchronized void write(String path) {
    FitRequest request = request(path);
    try (SparkEngine engine = new SparkEngine(dataset.sparkSession())) {
      if (folder == null) {
        FitJob.run(engine, request, SparkEngine.input(dataset, request.roles().wanted()));
      } else {
        try (ResultFolder copy = ResultFolder.open(request.output(), engine)) {
          copy.commitCopyOf(folder);
        }
      }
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

  /** A result table. */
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
      throw InputException.usage(
          "this cluster has no shared file system by default. First call the summary's write with a"
              + " folder that every executor reaches.");
    }
    return folder;
  }

  /** A new folder that every executor reaches, if one can be written. */
  private Optional<Location> scratch(SparkEngine engine) throws IOException {
    boolean local = dataset.sparkSession().sparkContext().isLocal();
    Configuration hadoop = engine.hadoop().value();
    Path home =
        local
            ? new Path(new File(System.getProperty("java.io.tmpdir")).toURI())
            : FileSystem.get(hadoop).getHomeDirectory();
    if (!local && home.toUri().getScheme().equals("file")) {
      return Optional.empty();
    }
    Location scratch = Location.of(home, hadoop).child("robroc-" + UUID.randomUUID());
    OutputRequest output = request(scratch.path().toString()).output();
    try (ResultFolder trial =
        InputException.attempt(() -> ResultFolder.open(output, engine)).orElse(null)) {
      return Optional.of(scratch).filter(own -> trial != null);
    }
  }

  private static void delete(Location scratch) {
    try {
      scratch.delete();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
