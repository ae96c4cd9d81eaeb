package io.robroc.estimator.bayes;

import io.robroc.distribution.NormalLaw;

/**
 * A mixture of normal laws: a run of the components in some shared arrays.
 *
 * @param sharpness one over each standard deviation
 * @param total the sum of the run's weights
 */
record Mixture(
    double[] weights, double[] means, double[] sharpness, int from, int to, double total) {
  private static final int MAX_STEPS = 200;

  /** Halley's error is cubic, so a step of so many deviations leaves about 1e-9 of one. */
  private static final double LAST_STEP = 1e-3;

  /** A share, and the value that a standard normal has it above, which all draws need. */
  record Tail(double share, double z) {
    static Tail of(double share) {
      return new Tail(share, -NormalLaw.INSTANCE.quantile(share));
    }
  }

  double shareAbove(double value) {
    if (Double.isInfinite(value)) {
      return value < 0 ? 1 : 0;
    }
    double share = 0;
    for (int k = from; k < to; k++) {
      share += weights[k] * NormalTable.shareAbove((value - means[k]) * sharpness[k]);
    }
    return Math.min(1, share / total);
  }

  double density(double value) {
    double density = 0;
    for (int k = from; k < to; k++) {
      density += weights[k] * sharpness[k] * NormalTable.density((value - means[k]) * sharpness[k]);
    }
    return density / total;
  }

  /** The chance that a value of this one exceeds a value of the other. */
  double exceeds(Mixture other) {
    double chance = 0;
    for (int k = from; k < to; k++) {
      double own = sharpness[k];
      for (int l = other.from; l < other.to; l++) {
        double ratio = own / other.sharpness[l];
        chance +=
            weights[k]
                * other.weights[l]
                * NormalTable.shareAbove(
                    (other.means[l] - means[k]) * own / Math.sqrt(1 + ratio * ratio));
      }
    }
    return Math.min(1, chance / (total * other.total));
  }

  /** The value with this share above it, which the components' own quantiles bracket. */
  double upperQuantile(Tail tail) {
    double z = tail.z;
    if (Double.isInfinite(z)) {
      return z;
    }
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    double start = 0;
    double sharpest = 0;
    for (int k = from; k < to; k++) {
      double own = means[k] + z / sharpness[k];
      low = own < low ? own : low;
      high = own > high ? own : high;
      sharpest = sharpness[k] > sharpest ? sharpness[k] : sharpest;
      start += weights[k] * own;
    }
    return solve(tail.share * total, start / total, low, high, LAST_STEP / sharpest);
  }

  /** Halley's method, with bisection where a step leaves the bracket. */
  private double solve(
      double weightAbove, double start, double lowest, double highest, double lastStep) {
    double value = start;
    double low = lowest;
    double high = highest;
    for (int steps = 0; steps < MAX_STEPS && high - low > 1e-7 * lastStep; steps++) {
      double excess = -weightAbove;
      double density = 0;
      double fall = 0;
      for (int k = from; k < to; k++) {
        double z = (value - means[k]) * sharpness[k];
        double own = weights[k] * sharpness[k] * NormalTable.density(z);
        excess += weights[k] * NormalTable.shareAbove(z);
        density += own;
        fall += own * z * (sharpness[k] * lastStep);
      }
      double newton = excess / density;
      double step = newton / Math.max(0.25, 1 - 0.5 * (newton / lastStep) * (fall / density));
      if (Math.abs(newton) < lastStep) {
        return value + step;
      }
      if (excess > 0) {
        low = value;
      } else {
        high = value;
      }
      value = value + step > low && value + step < high ? value + step : low + (high - low) / 2;
    }
    return value;
  }
}
