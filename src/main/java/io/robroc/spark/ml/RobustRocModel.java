package io.robroc.spark.ml;

import io.robroc.analysis.Centiles;
import io.robroc.io.Location;
import io.robroc.io.model.ModelFiles;
import io.robroc.io.model.ModelHeader;
import io.robroc.io.model.SavedModel;
import io.robroc.job.score.ScoreChoice;
import io.robroc.job.score.Scorers;
import io.robroc.spark.DatasetScoring;
import io.robroc.spark.SparkEngine;
import io.robroc.table.ScoreTable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWriter;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWritable;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * A fitted {@link RobustRoc} or {@link RobustReference}. It adds the columns of {@code robroc
 * score} to every row.
 */
public final class RobustRocModel extends Model<RobustRocModel> implements MLWritable {
  private static final String WARNINGS = "warnings.txt";

  private final String uid;
  private String text = "";
  private List<String> warnings = List.of();
  private transient @Nullable RobustRocSummary summary;

  /** For Spark, which makes a stage empty and then loads it. */
  public RobustRocModel(String uid) {
    this.uid = uid;
  }

  public static MLReader<RobustRocModel> read() {
    return new MLReader<>() {
      @Override
      public RobustRocModel load(String path) {
        MLReader<RobustRocModel> parameters = new DefaultParamsReader<>();
        parameters.session(sparkSession());
        try {
          String model =
              new String(
                  file(path, ModelFiles.FILE, sparkSession()).readAll(), StandardCharsets.UTF_8);
          SavedModel.parse(model);
          return parameters
              .load(path)
              .holding(
                  model,
                  new String(file(path, WARNINGS, sparkSession()).readAll(), StandardCharsets.UTF_8)
                      .lines()
                      .toList(),
                  null);
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    };
  }

  public static RobustRocModel load(String path) {
    return read().load(path);
  }

  @Override
  public String uid() {
    return uid;
  }

  public Param<String> estimator() {
    return new Param<>(uid, "estimator", ScoreChoice.ESTIMATOR.help());
  }

  public DoubleParam fpf() {
    return new DoubleParam(this, "fpf", ScoreChoice.FPF.help());
  }

  public Param<String> centiles() {
    return new Param<>(uid, "centiles", Centiles.SETTING.help());
  }

  public Param<String> handleInvalid() {
    return new Param<>(uid, "handleInvalid", InvalidRows.SETTING.help());
  }

  public RobustRocModel setHandleInvalid(String value) {
    set(handleInvalid(), value);
    return this;
  }

  /** False for a model that was loaded. */
  public boolean hasSummary() {
    return summary != null;
  }

  public RobustRocSummary summary() {
    if (summary == null) {
      throw new IllegalStateException(
          "a model that was loaded has no summary. Fit it again for one.");
    }
    return summary;
  }

  public RobustRocModel setEstimator(String value) {
    set(estimator(), value);
    return this;
  }

  public RobustRocModel setFpf(double value) {
    set(fpf(), value);
    return this;
  }

  /** The fit's warnings, and the cohorts that could not be fitted. */
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public Dataset<Row> transform(Dataset<?> dataset) {
    SavedModel saved = SavedModel.parse(text);
    ScoreChoice choice =
        ScoreChoice.read(SettingParams.read(this, ScoreChoice.settings())).apply(saved.header());
    StageColumns.require(saved.header().wanted(), dataset.schema());
    return SettingParams.read(this, List.of(InvalidRows.SETTING))
        .get(InvalidRows.SETTING)
        .apply(
            new DatasetScoring(dataset.sparkSession())
                .score(
                    SparkEngine.input(dataset, saved.header().wanted()),
                    new Scorers(saved, choice)));
  }

  @Override
  public StructType transformSchema(StructType schema) {
    ModelHeader header = SavedModel.parse(text).header();
    StageColumns.require(header.wanted(), schema);
    return DatasetScoring.schema(schema, ScoreTable.Kind.of(header.analysis()));
  }

  @Override
  public RobustRocModel copy(ParamMap extra) {
    return copyValues(new RobustRocModel(uid).holding(text, warnings, summary), extra)
        .setParent(parent());
  }

  /** The stage's folder has a {@code model.json}, so {@code robroc score} can use it too. */
  @Override
  public MLWriter write() {
    return new DefaultParamsWriter(this) {
      @Override
      public void saveImpl(String path) {
        super.saveImpl(path);
        try {
          file(path, WARNINGS, sparkSession())
              .writeOnce(String.join("\n", warnings).getBytes(StandardCharsets.UTF_8));
          file(path, ModelFiles.FILE, sparkSession())
              .writeOnce(text.getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    };
  }

  RobustRocModel holding(String model, List<String> problems, @Nullable RobustRocSummary ofFit) {
    summary = ofFit;
    text = model;
    warnings = List.copyOf(problems);
    return this;
  }

  private static Location file(String folder, String name, SparkSession spark) {
    return Location.parse("the path", folder, SparkEngine.hadoopOf(spark)).child(name);
  }
}
