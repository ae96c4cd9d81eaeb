package io.robroc.regression;

import io.robroc.data.Block;
import io.robroc.data.MedianMad;
import io.robroc.data.Rows;
import io.robroc.data.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The weights {@code (1 - (d^2 / k)^2)^2} that keep rows with unusual covariates from steering a
 * nonlinear fit. For m continuous covariates, k is the 0.95 quantile of chi-square(m), and d is the
 * orthogonalised Gnanadesikan-Kettenring distance (Maronna and Zamar, 2002) with medians and MADs.
 * For one covariate that is {@code (x - median) / MAD}.
 *
 * @param axes uncorrelated combinations of the covariates, each with median 0 and MAD 1
 */
record Leverage(List<Leverage.Combination> axes, double bound) implements Rows.Values {
  static Leverage of(Rows rows, int width) {
    List<Combination> axes = new ArrayList<>();
    for (int j = 0; j < width; j++) {
      double[] unit = new double[width];
      unit[j] = 1;
      new Combination(unit, 0).standardised(rows).ifPresent(axes::add);
    }
    List<Combination> apart = axes.size() < 2 ? axes : uncorrelated(rows, axes);
    return new Leverage(apart, apart.isEmpty() ? 1 : ChiSquareBounds.of(apart.size()));
  }

  @Override
  public double[] apply(Block block) {
    double[] weights = new double[block.size()];
    for (Combination axis : axes) {
      double[] values = axis.apply(block);
      for (int i = 0; i < weights.length; i++) {
        weights[i] += values[i] * values[i];
      }
    }
    for (int i = 0; i < weights.length; i++) {
      double closeness = Bisquare.closeness(weights[i] / bound);
      weights[i] = closeness * closeness;
    }
    return weights;
  }

  private static List<Combination> uncorrelated(Rows rows, List<Combination> axes) {
    RealMatrix correlations = MatrixUtils.createRealIdentityMatrix(axes.size());
    for (int j = 0; j < axes.size(); j++) {
      for (int k = 0; k < j; k++) {
        double sum = MedianMad.of(rows, axes.get(j).plus(1, axes.get(k))).mad();
        double difference = MedianMad.of(rows, axes.get(j).plus(-1, axes.get(k))).mad();
        correlations.setEntry(j, k, (sum * sum - difference * difference) / 4);
        correlations.setEntry(k, j, correlations.getEntry(j, k));
      }
    }
    List<Combination> rotated = new ArrayList<>();
    for (double[] direction : new EigenDecomposition(correlations).getVT().getData()) {
      Combination sum = new Combination(new double[axes.get(0).factors().length], 0);
      for (int j = 0; j < direction.length; j++) {
        sum = sum.plus(direction[j], axes.get(j));
      }
      sum.standardised(rows).ifPresent(rotated::add);
    }
    return rotated;
  }

  /** A linear function of the covariates. */
  record Combination(double[] factors, double offset) implements Rows.Values {
    @Override
    public double[] apply(Block block) {
      double[] values = LinearMean.INSTANCE.means(block, factors);
      for (int i = 0; i < values.length; i++) {
        values[i] += offset;
      }
      return values;
    }

    Combination plus(double times, Combination other) {
      return new Combination(
          Vectors.moved(factors, times, other.factors), offset + times * other.offset);
    }

    /** Empty unless it is continuous: more than two values, and not half of the rows at one. */
    Optional<Combination> standardised(Rows rows) {
      MedianMad centre = MedianMad.of(rows, this);
      if (!centre.isContinuous()) {
        return Optional.empty();
      }
      Combination origin =
          new Combination(new double[factors.length], -centre.median() / centre.mad());
      return Optional.of(origin.plus(1 / centre.mad(), this));
    }
  }

  /** The quantile takes longer to find than a small fit does. */
  private static final class ChiSquareBounds {
    private static final Map<Integer, Double> KNOWN = new ConcurrentHashMap<>();

    static double of(int freedom) {
      return KNOWN.computeIfAbsent(
          freedom,
          m -> new ChiSquaredDistribution(null, m, 1e-13).inverseCumulativeProbability(0.95));
    }
  }
}
