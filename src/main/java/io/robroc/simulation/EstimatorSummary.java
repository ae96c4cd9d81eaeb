package io.robroc.simulation;

import io.robroc.data.MedianMad;
import io.robroc.estimator.Estimator;
import java.io.Serializable;
import java.util.function.IntFunction;
import org.apache.commons.math3.stat.StatUtils;

/**
 * How one estimator did over a whole scenario. A mean is NaN if no replication has the measure.
 *
 * @param means by {@link Scores#column}, as are their standard errors
 */
public record EstimatorSummary(
    Estimator estimator,
    long failures,
    String firstProblem,
    double[] means,
    double[] errors,
    MedianMad ks)
    implements Serializable {
  /** The function gives a column of {@link Scores}, without the replications that failed. */
  public static EstimatorSummary of(
      Estimator estimator, long failures, String firstProblem, IntFunction<double[]> columns) {
    double[] means = new double[Scores.Measure.values().length];
    double[] errors = new double[means.length];
    for (int column = 0; column < means.length; column++) {
      double[] values = columns.apply(column);
      means[column] = StatUtils.mean(values);
      errors[column] =
          values.length < 2 ? Double.NaN : Math.sqrt(StatUtils.variance(values) / values.length);
    }
    double[] ks = columns.apply(Scores.column(Scores.Measure.KS));
    return new EstimatorSummary(
        estimator,
        failures,
        firstProblem,
        means,
        errors,
        ks.length == 0 ? new MedianMad(Double.NaN, Double.NaN, false) : MedianMad.of(ks));
  }

  public double mean(Scores.Measure measure) {
    return means[Scores.column(measure)];
  }

  public double standardError(Scores.Measure measure) {
    return errors[Scores.column(measure)];
  }
}
