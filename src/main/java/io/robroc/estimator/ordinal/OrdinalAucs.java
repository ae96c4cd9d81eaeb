package io.robroc.estimator.ordinal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/**
 * The AUC at any two linear predictors, for many rows. With few values it is exact. With many, an
 * exact one takes long; but it is a mean of normal probabilities, and so smooth that cubic
 * interpolation on a lattice is within 1e-5.
 */
public final class OrdinalAucs {
  private static final int FEW_VALUES = 1000;
  private static final double STEP = 0.125;
  private static final int MAX_REMEMBERED = 100_000;

  private final DoubleBinaryOperator exact;
  private final boolean few;
  private final Map<Point, Double> remembered = new ConcurrentHashMap<>();

  private record Point(double healthy, double diseased) {}

  public OrdinalAucs(DoubleBinaryOperator exact, int values) {
    this.exact = exact;
    few = values <= FEW_VALUES;
  }

  public double at(double healthy, double diseased) {
    if (few) {
      return remembered(healthy, diseased);
    }
    double auc =
        interpolate(healthy, first -> interpolate(diseased, second -> remembered(first, second)));
    return Math.max(0, Math.min(1, auc));
  }

  /** Lagrange's cubic through the four nearest nodes. */
  private static double interpolate(double x, DoubleUnaryOperator atNode) {
    double node = Math.floor(x / STEP);
    double t = x / STEP - node;
    double[] weights = {
      -t * (t - 1) * (t - 2) / 6,
      (t * t - 1) * (t - 2) / 2,
      -t * (t + 1) * (t - 2) / 2,
      t * (t * t - 1) / 6
    };
    double sum = 0;
    for (int k = 0; k < weights.length; k++) {
      sum += weights[k] * atNode.applyAsDouble((node + k - 1) * STEP);
    }
    return sum;
  }

  private double remembered(double healthy, double diseased) {
    if (remembered.size() >= MAX_REMEMBERED) {
      remembered.clear();
    }
    return remembered.computeIfAbsent(
        new Point(healthy, diseased), unused -> exact.applyAsDouble(healthy, diseased));
  }
}
