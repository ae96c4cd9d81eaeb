package io.robroc.estimator.ordinal;

import io.robroc.data.Bisection;
import io.robroc.roc.Placements;

/**
 * Placements among healthy who follow a cumulative probit model.
 *
 * @param scores the normal quantile of one less each false positive fraction
 */
record ProbitPlacements(ProbitModel healthy, double[] predictors, double[] markers, double[] scores)
    implements Placements {
  @Override
  public boolean isDefined(int row) {
    return Double.isFinite(predictors[row]);
  }

  @Override
  public double residual(int row) {
    return Double.NaN;
  }

  @Override
  public double placement(int row) {
    return shareAbove(markers[row], row);
  }

  @Override
  public double midPlacement(int row) {
    return (placement(row) + shareAbove(Math.nextDown(markers[row]), row)) / 2;
  }

  @Override
  public double threshold(int row, int fraction) {
    return healthy.quantile(scores[fraction], predictors[row]);
  }

  @Override
  public boolean isPositive(int row, int fraction) {
    return markers[row] > threshold(row, fraction);
  }

  private double shareAbove(double bound, int row) {
    double[] values = healthy.values();
    return healthy.shareAfter(
        Bisection.first(values.length, k -> values[k] > bound), predictors[row]);
  }
}
