package io.robroc.spark.ml;

import io.robroc.job.fit.ModelCollector;
import io.robroc.spark.LeftOutRows;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** What a fit says of its own rows. As with MLlib's summaries, it is lazy and is not saved. */
public final class RobustRocSummary {
  private final Dataset<?> dataset;
  private final ModelCollector.Collected fitted;

  RobustRocSummary(Dataset<?> dataset, ModelCollector.Collected fitted) {
    this.dataset = dataset;
    this.fitted = fitted;
  }

  /**
   * The rows that the fit could not use, with the cause in a last column, {@code left_out}.
   * Outliers were used.
   */
  public Dataset<Row> leftOut() {
    return LeftOutRows.of(dataset, fitted.unused(), fitted.unfitted());
  }
}
