package io.robroc.regression;

import io.robroc.data.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Tukey's bisquare: {@code rho(u) = 1 - t^3}, with {@code t = max(0, 1 - (u / tuning)^2)}. Its
 * loops are short and hold no sum, which lets the JIT compiler turn them into vector instructions.
 */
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
    double inverse = reduction(scale);
    for (int i = 0; i < residuals.length; i++) {
      residuals[i] = Math.max(-1, Math.min(1, residuals[i] * inverse));
    }
    for (int i = 0; i < residuals.length; i++) {
      double t = 1 - residuals[i] * residuals[i];
      curvatures[i] = t;
      weights[i] = t * t;
    }
    if (rowWeights != null) {
      Vectors.multiply(weights, rowWeights);
    }
    double cubes = LoopChoice.forLength(weights.length).dot(weights, curvatures);
    derivatives(residuals, weights, curvatures);
    if (rowWeights != null) {
      Vectors.multiply(curvatures, rowWeights);
    }
    return new Sums(
        (rowWeights == null ? residuals.length : Vectors.sum(rowWeights)) - cubes,
        (Vectors.sum(weights) - cubes) * tuning * tuning);
  }

  /** From {@code u / tuning} to psi, and from t to the slope of psi. */
  private void derivatives(double[] reduced, double[] weights, double[] closeness) {
    for (int i = 0; i < reduced.length; i++) {
      reduced[i] *= weights[i] * tuning;
    }
    for (int i = 0; i < closeness.length; i++) {
      closeness[i] *= 5 * closeness[i] - 4;
    }
  }

  /** What a residual is multiplied by for its {@link #closeness}. */
  double reduction(double scale) {
    return 1 / (scale * tuning);
  }

  /** Each residual's {@code t^2} as the weights, and its {@code t^3} as the products. */
  static Scratch powers(double[] residuals, double reduction) {
    Scratch scratch = Scratch.ofSize(residuals.length);
    double[] squares = scratch.weights();
    double[] cubes = scratch.products();
    for (int i = 0; i < residuals.length; i++) {
      double t = closeness(residuals[i] * reduction);
      squares[i] = t * t;
      cubes[i] = t * t * t;
    }
    return scratch;
  }

  /** The {@code t} of a residual that is already divided by the scale and the tuning constant. */
  static double closeness(double reduced) {
    return Math.max(0, 1 - reduced * reduced);
  }
}
