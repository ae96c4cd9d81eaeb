package io.robroc.spark.ml;

import io.robroc.analysis.Analysis;
import io.robroc.analysis.GridRequest;
import io.robroc.settings.Settings;
import io.robroc.spark.intake.ColumnRoles;
import io.robroc.spark.intake.StatusRule;
import io.robroc.spark.intake.Strategy;
import io.robroc.spark.score.Scoring;
import java.util.List;
import java.util.Map;
import java.util.UUID;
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

  public Param<String> formula() {
    return new Param<>(uid, "formula", "such as 'marker ~ age + sex'");
  }

  public Param<String> start() {
    return new Param<>(uid, "start", "the starting values of a nonlinear formula");
  }

  public Param<String> statusCol() {
    return new Param<>(uid, "statusCol", "the column that says who is diseased");
  }

  public Param<String> diseased() {
    return new Param<>(uid, "diseased", "the status of the diseased");
  }

  public Param<String> healthy() {
    return new Param<>(uid, "healthy", "the status of the healthy");
  }

  public Param<String> direction() {
    return new Param<>(uid, "direction", "higher or lower");
  }

  public Param<String> markerTransform() {
    return new Param<>(uid, "markerTransform", "none, auto, log, sqrt or power:L");
  }

  public Param<String> estimator() {
    return new Param<>(uid, "estimator", "any of robust (default), classical and hybrid");
  }

  public Param<String> weights() {
    return new Param<>(uid, "weights", "hard or bisquare");
  }

  public Param<String> quantile() {
    return new Param<>(uid, "quantile", "inverse or midpoint");
  }

  public Param<String> strategy() {
    return new Param<>(uid, "strategy", "auto, local or distributed");
  }

  public Param<String> scaleFormula() {
    return new Param<>(uid, "scaleFormula", "for the log scale, such as '~ age'");
  }

  public Param<String> tails() {
    return new Param<>(uid, "tails", "both or separate");
  }

  public Param<String> reference() {
    return new Param<>(uid, "reference", "normal or t:DF");
  }

  public Param<String> errors() {
    return new Param<>(uid, "errors", "empirical or normal");
  }

  public StringArrayParam byCols() {
    return new StringArrayParam(
        this, "byCols", "one analysis for each combination of these columns");
  }

  public DoubleParam eta() {
    return new DoubleParam(this, "eta", "no residual below this many scales is rejected");
  }

  public DoubleParam efficiency() {
    return new DoubleParam(this, "efficiency", "0.85, 0.9 or 0.95");
  }

  public DoubleParam fpf() {
    return new DoubleParam(this, "fpf", "the false positive fraction of the model's thresholds");
  }

  public LongParam seed() {
    return new LongParam(this, "seed", "the seed of all random choices");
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
    Analysis analysis = analysis(settings);

    ModelCollector.Collected fitted =
        ModelCollector.fit(
            dataset.toDF(),
            roles(settings, analysis),
            analysis,
            settings.choice("strategy", Strategy.AUTO));
    fitted.problems().forEach(LoggerFactory.getLogger(RobustRoc.class)::warn);
    RobustRocModel model = new RobustRocModel(uid).holding(fitted.model(), fitted.problems());
    TextParams.find(this, fpf()).ifPresent(value -> model.set(model.fpf(), value));
    return model.setParent(this);
  }

  @Override
  public StructType transformSchema(StructType schema) {
    return Scoring.schema(schema);
  }

  @Override
  public RobustRoc copy(ParamMap extra) {
    return defaultCopy(extra);
  }

  private Settings settings() {
    Settings settings = TextParams.settings(this);
    TextParams.find(this, markerTransform())
        .ifPresent(value -> settings.texts().put("transform", value));
    // The stage's fpf is the model's, and no grid of curves.
    settings.texts().remove("fpf");
    settings.texts().putIfAbsent("estimator", "robust");
    return settings;
  }

  private Analysis analysis(Settings settings) {
    return Analysis.read(
        settings, GridRequest.parse(List.of()), (Long) TextParams.find(this, seed()).orElse(1L));
  }

  private ColumnRoles roles(Settings settings, Analysis analysis) {
    StatusRule status =
        new StatusRule(
            settings.require("status-col", "\"status\"", text -> text),
            settings.texts().get("diseased"),
            settings.texts().get("healthy"));
    return new ColumnRoles(
        analysis.formula(),
        status,
        List.of(TextParams.find(this, byCols()).orElse(new String[0])),
        Map.of());
  }
}
