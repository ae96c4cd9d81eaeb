package io.robroc.spark.ml;

import io.robroc.job.fit.FitKind;
import java.util.UUID;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.types.StructType;

/**
 * Fits reference limits in a pipeline. Each parameter means what the flag of {@code robroc
 * reference} with that name does, and is had by {@link #getParam}. Its model flags each row as low,
 * within or high.
 */
public final class RobustReference extends Estimator<RobustRocModel>
    implements DefaultParamsWritable {
  private final String uid;

  public RobustReference() {
    this("robustReference_" + UUID.randomUUID());
  }

  public RobustReference(String uid) {
    this.uid = uid;
  }

  public static MLReader<RobustReference> read() {
    return new DefaultParamsReader<>();
  }

  public static RobustReference load(String path) {
    return read().load(path);
  }

  @Override
  public String uid() {
    return uid;
  }

  @Override
  public Param<?>[] params() {
    return work().params();
  }

  public RobustReference setFormula(String value) {
    return with("formula", value);
  }

  public RobustReference setAuto(boolean value) {
    return with("auto", value);
  }

  /** Sets any parameter, as in {@code with("centiles", "5,95")}. */
  public RobustReference with(String name, Object value) {
    set(getParam(name), value);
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
  public RobustReference copy(ParamMap extra) {
    return defaultCopy(extra);
  }

  private StageFit work() {
    return new StageFit(this, FitKind.REFERENCE);
  }
}
