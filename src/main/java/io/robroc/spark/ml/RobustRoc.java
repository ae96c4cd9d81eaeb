package io.robroc.spark.ml;

import io.robroc.job.fit.FitKind;
import io.robroc.job.score.ScoreChoice;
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
    return work().params(ScoreChoice.FPF);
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
    return work().fit(dataset);
  }

  @Override
  public StructType transformSchema(StructType schema) {
    return work().schema(schema);
  }

  @Override
  public RobustRoc copy(ParamMap extra) {
    return defaultCopy(extra);
  }

  private StageFit work() {
    return new StageFit(this, FitKind.FIT);
  }

  private Param<?> find(String name) {
    return getParam(name);
  }

  @SuppressWarnings("unchecked") // It is asked only for those that hold text.
  private Param<String> text(String name) {
    return (Param<String>) find(name);
  }
}
