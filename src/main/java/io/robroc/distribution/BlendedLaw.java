package io.robroc.distribution;

import io.robroc.data.Bisection;
import io.robroc.data.Vectors;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The law whose quantiles lie between those of two tables, and are joined by lines.
 *
 * @param share how far they lie towards the second
 */
public record BlendedLaw(double[] first, double[] second, double share) implements ErrorLaw {
  /** The size of a table. */
  public static final int NODES = 201;

  /** From 0 to 1, in even steps of the normal score between -5 and 5. */
  private static final double[] PROBABILITIES =
      IntStream.range(0, NODES)
          .mapToDouble(
              k -> k == 0 ? 0 : k == NODES - 1 ? 1 : NormalLaw.INSTANCE.shareAbove(5 - k / 20.0))
          .toArray();

  public static double probability(int node) {
    return PROBABILITIES[node];
  }

  public static double[] table(DoubleUnaryOperator quantile) {
    return Arrays.stream(PROBABILITIES).map(quantile).toArray();
  }

  /**
   * The share above a value that lies before one node of some quantiles, and not before the one
   * below.
   */
  public static double shareAbove(IntToDoubleFunction quantiles, int next, double value) {
    if (next == 0 || next == NODES) {
      return next == 0 ? 1 : 0;
    }
    double low = quantiles.applyAsDouble(next - 1);
    double width = quantiles.applyAsDouble(next) - low;
    return 1
        - PROBABILITIES[next - 1]
        - (width > 0 ? (PROBABILITIES[next] - PROBABILITIES[next - 1]) * (value - low) / width : 0);
  }

  @Override
  public double shareAbove(double bound) {
    return shareAbove(this::value, Bisection.first(NODES, k -> value(k) > bound), bound);
  }

  public double value(int node) {
    return (1 - share) * first[node] + share * second[node];
  }

  @Override
  public double quantile(double probability, QuantileRule rule) {
    return Vectors.interpolate(PROBABILITIES, this::value, probability);
  }
}
