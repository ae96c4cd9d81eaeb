package io.robroc.spark.ml;

import io.robroc.analysis.Analysis;
import io.robroc.inference.Study;
import io.robroc.intake.ColumnRoles;
import io.robroc.io.input.InputRequest;
import io.robroc.io.output.OutputRequest;
import io.robroc.job.fit.FitRequest;
import io.robroc.job.fit.ModelCollector;
import io.robroc.job.score.ScoreChoice;
import io.robroc.settings.InputException;
import io.robroc.settings.Setting;
import io.robroc.settings.SettingGroup;
import io.robroc.settings.Settings;
import io.robroc.spark.DatasetScoring;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.LongParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.param.StringArrayParam;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.types.StructType;
import org.slf4j.LoggerFactory;

/**
 * Fits covariate-specific ROC curves in a pipeline. Each parameter means what the flag of {@code
 * robroc fit} with that name does. Bad data or settings throw an {@link IllegalArgumentException}.
 */
public final class RobustRoc extends Estimator<RobustRocModel> implements DefaultParamsWritable {
  private final String uid;

  public RobustRoc() {
    this("robustRoc_" + UUID.randomUUID());
  }

  public RobustRoc(String uid) {
    this.uid = uid;
  }

  public static MLReader<RobustRoc> read() {
    return new DefaultParamsReader<>();
  }

  public static RobustRoc load(String path) {
    return read().load(path);
  }

  @Override
  public String uid() {
    return uid;
  }

  /** One for each setting. Those that have no method of their own are had by {@link #getParam}. */
  @Override
  public Param<?>[] params() {
    return SettingParams.of(
        this, SettingGroup.join(fitSettings(), List.of(ScoreChoice.FPF, InvalidRows.SETTING)));
  }

  public Param<String> formula() {
    return text("formula");
  }

  public Param<String> start() {
    return text("start");
  }

  public Param<String> statusCol() {
    return text("statusCol");
  }

  public Param<String> diseased() {
    return text("diseased");
  }

  public Param<String> healthy() {
    return text("healthy");
  }

  public Param<String> direction() {
    return text("direction");
  }

  public Param<String> markerTransform() {
    return text("markerTransform");
  }

  public Param<String> estimator() {
    return text("estimator");
  }

  public Param<String> weights() {
    return text("weights");
  }

  public Param<String> quantile() {
    return text("quantile");
  }

  public Param<String> strategy() {
    return text("strategy");
  }

  public Param<String> scaleFormula() {
    return text("scaleFormula");
  }

  public Param<String> tails() {
    return text("tails");
  }

  public Param<String> reference() {
    return text("reference");
  }

  public Param<String> errors() {
    return text("errors");
  }

  public StringArrayParam byCols() {
    return (StringArrayParam) find("byCols");
  }

  public DoubleParam eta() {
    return (DoubleParam) find("eta");
  }

  public DoubleParam efficiency() {
    return (DoubleParam) find("efficiency");
  }

  public DoubleParam fpf() {
    return (DoubleParam) find("fpf");
  }

  public LongParam seed() {
    return (LongParam) find("seed");
  }

  public RobustRoc setHandleInvalid(String value) {
    return with(text("handleInvalid"), value);
  }

  public RobustRoc setAuto(boolean value) {
    set(getParam("auto"), value);
    return this;
  }

  public RobustRoc setFormula(String value) {
    return with(formula(), value);
  }

  public RobustRoc setStatusCol(String value) {
    return with(statusCol(), value);
  }

  public RobustRoc setByCols(String... value) {
    return with(byCols(), value);
  }

  /** Sets any parameter, as in {@code roc.with(roc.markerTransform(), "log")}. */
  public <T> RobustRoc with(Param<T> param, T value) {
    set(param, value);
    return this;
  }

  @Override
  public RobustRocModel fit(Dataset<?> dataset) {
    Settings settings = settings();
    Study study = Study.read(settings);
    ColumnRoles roles = ColumnRoles.read(study, settings);
    StageColumns.require(roles.wanted(), dataset.schema());
    InvalidRows invalid =
        SettingParams.read(this, List.of(InvalidRows.SETTING)).get(InvalidRows.SETTING);
    RobustRocSummary summary = new RobustRocSummary(dataset, settings);
    ModelCollector.Collected fitted = summary.fitted();
    if (invalid == InvalidRows.ERROR && !fitted.usesAllRows()) {
      throw InputException.usage(
          "handleInvalid is error, and the fit could not use every row: "
              + String.join(" ", fitted.problems()));
    }
    List<String> warnings =
        Stream.concat(
                StageColumns.warnings(roles, dataset.schema()).stream(), fitted.problems().stream())
            .toList();
    warnings.forEach(LoggerFactory.getLogger(RobustRoc.class)::warn);
    RobustRocModel model = new RobustRocModel(uid).holding(fitted.model(), warnings, summary);
    for (String name : List.of("fpf", "handleInvalid")) {
      if (isDefined(getParam(name))) {
        model.set(model.getParam(name), getOrDefault(getParam(name)));
      }
    }
    return model.setParent(this);
  }

  @Override
  public StructType transformSchema(StructType schema) {
    Settings settings = settings();
    StageColumns.require(ColumnRoles.read(Study.read(settings), settings).wanted(), schema);
    return DatasetScoring.schema(schema);
  }

  @Override
  public RobustRoc copy(ParamMap extra) {
    return defaultCopy(extra);
  }

  private Settings settings() {
    return Analysis.withOneEstimator(SettingParams.read(this, fitSettings()));
  }

  /** Those of {@code robroc fit}, but for the ones that concern files. */
  private static List<Setting<?>> fitSettings() {
    List<Setting<?>> ofFiles =
        SettingGroup.join(InputRequest.SETTINGS.list(), OutputRequest.SETTINGS.list());
    return FitRequest.settings(false).stream()
        .filter(setting -> !ofFiles.contains(setting))
        .toList();
  }

  private Param<?> find(String name) {
    return getParam(name);
  }

  @SuppressWarnings("unchecked") // It is asked only for those that hold text.
  private Param<String> text(String name) {
    return (Param<String>) find(name);
  }
}
