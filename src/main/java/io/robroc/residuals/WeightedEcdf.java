package io.robroc.residuals;

import io.robroc.rows.Tally;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** A distribution on finitely many ascending values, each with a positive weight. */
public final class WeightedEcdf implements Serializable {
  /** Absorbs the rounding in {@code probability * total}, so that 0.07 * 100 counts as 7. */
  private static final double SLACK = 1e-13;

  private final double[] values;

  /** Element k is the weight of the first k values. Doubles count exactly up to 2^53. */
  private final double[] cumulative;

  private WeightedEcdf(double[] values, double[] cumulative) {
    this.values = values;
    this.cumulative = cumulative;
  }

  /** Values without weight are left out. */
  public static WeightedEcdf of(Tally tally, DoubleUnaryOperator weightOfValue) {
    double[] values = new double[tally.size()];
    double[] cumulative = new double[tally.size() + 1];
    int size = 0;
    for (int i = 0; i < values.length; i++) {
      double weight = weightOfValue.applyAsDouble(tally.values()[i]) * (double) tally.counts()[i];
      if (weight > 0) {
        values[size] = tally.values()[i];
        cumulative[size + 1] = cumulative[size] + weight;
        size++;
      }
    }
    return new WeightedEcdf(Arrays.copyOf(values, size), Arrays.copyOf(cumulative, size + 1));
  }

  public int size() {
    return values.length;
  }

  public double value(int index) {
    return values[index];
  }

  /** The weight of the smallest {@code count} values. */
  public double weightOfFirst(int count) {
    return cumulative[count];
  }

  public double totalWeight() {
    return cumulative[values.length];
  }

  /** The share of the weight that lies after the smallest {@code count} values. */
  public double shareAfter(int count) {
    return (totalWeight() - cumulative[count]) / totalWeight();
  }

  public double quantile(double probability, QuantileRule rule) {
    double target = probability * totalWeight();
    double slack = SLACK * totalWeight();
    int found = Arrays.binarySearch(cumulative, 1, values.length, target - slack);
    int count = found >= 0 ? found : -found - 1;
    boolean exact = Math.abs(cumulative[count] - target) <= slack;
    return rule == QuantileRule.MIDPOINT && exact && count < values.length
        ? (values[count - 1] + values[count]) / 2
        : values[count - 1];
  }
}
