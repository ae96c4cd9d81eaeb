package io.robroc.estimator.bayes;

import io.robroc.distribution.NormalLaw;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The standard normal law by Taylor series about tabulated points, since a curve needs it millions
 * of times. Shares are within 1e-10, and densities within 1e-7.
 */
final class NormalTable {
  private static final double REACH = 8.5;
  private static final double PER_UNIT = 64;
  private static final double[] SHARES = tabulate(NormalLaw.INSTANCE::shareAbove);
  private static final double[] DENSITIES = tabulate(NormalLaw.INSTANCE::density);

  private NormalTable() {}

  static double shareAbove(double z) {
    if (!(Math.abs(z) < REACH)) {
      return z < 0 ? 1 : 0;
    }
    int node = nearest(z);
    double x = node / PER_UNIT - REACH;
    double d = z - x;
    return SHARES[node] - DENSITIES[node] * d * (1 - d * (0.5 * x - d * (x * x - 1) * (1.0 / 6)));
  }

  static double density(double z) {
    if (!(Math.abs(z) < REACH)) {
      return 0;
    }
    int node = nearest(z);
    double x = node / PER_UNIT - REACH;
    double d = z - x;
    return DENSITIES[node] * (1 - d * (x - 0.5 * d * (x * x - 1)));
  }

  private static int nearest(double z) {
    return (int) (z * PER_UNIT + (REACH * PER_UNIT + 0.5));
  }

  private static double[] tabulate(DoubleUnaryOperator function) {
    return IntStream.rangeClosed(0, nearest(REACH))
        .mapToDouble(node -> function.applyAsDouble(node / PER_UNIT - REACH))
        .toArray();
  }
}
