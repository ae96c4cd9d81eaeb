package io.robroc.regression;

/** Tukey's bisquare: {@code rho(u) = 1 - t^3}, with {@code t = max(0, 1 - (u / tuning)^2)}. */
record Bisquare(double tuning) implements Loss {

  /**
   * Gives the S fit a breakdown point of one half, and makes its scale consistent at the normal.
   */
  static final Bisquare HALF_BREAKDOWN = new Bisquare(1.54764);

  @Override
  public void evaluate(
      double[] standardised, double[] losses, double[] weights, double[] curvatures) {
    double inverse = 1 / tuning;
    for (int i = 0; i < standardised.length; i++) {
      double t = closeness(standardised[i] * inverse);
      losses[i] = 1 - t * t * t;
      weights[i] = t * t;
      curvatures[i] = t * (5 * t - 4);
    }
  }

  /** The {@code t} of a residual that is already divided by the scale and the tuning constant. */
  static double closeness(double reduced) {
    return Math.max(0, 1 - reduced * reduced);
  }
}
