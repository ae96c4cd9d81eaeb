package io.robroc.regression;

import org.jspecify.annotations.Nullable;

/** Tukey's bisquare: {@code rho(u) = 1 - t^3}, with {@code t = max(0, 1 - (u / tuning)^2)}. */
record Bisquare(double tuning) implements Loss {

  /**
   * Gives the S fit a breakdown point of one half, and makes its scale consistent at the normal.
   */
  static final Bisquare HALF_BREAKDOWN = new Bisquare(1.54764);

  @Override
  public Sums evaluate(
      double[] residuals,
      double scale,
      double @Nullable [] rowWeights,
      double[] weights,
      double[] curvatures) {
    double inverse = 1 / (scale * tuning);
    double loss = 0;
    double squares = 0;
    for (int i = 0; i < residuals.length; i++) {
      double reduced = bounded(residuals[i] * inverse);
      double t = closeness(reduced);
      double factor = rowWeights == null ? 1 : rowWeights[i];
      double weight = factor * t * t;
      loss += factor - weight * t;
      squares += weight * (1 - t);
      weights[i] = weight;
      curvatures[i] = factor * t * (5 * t - 4);
      residuals[i] = weight * reduced * tuning;
    }
    return new Sums(loss, squares * tuning * tuning);
  }

  /** The {@code t} of a residual that is already divided by the scale and the tuning constant. */
  static double closeness(double reduced) {
    double bounded = bounded(reduced);
    double t = 1 - bounded * bounded;
    // Math.max(0, t), without a branch that would go either way at random.
    return (t + Math.abs(t)) * 0.5;
  }

  /** Keeps an infinite residual, or its square, from turning a weight of zero into NaN. */
  private static double bounded(double reduced) {
    return Math.abs(reduced) > 1e100 ? 1e100 : reduced;
  }
}
