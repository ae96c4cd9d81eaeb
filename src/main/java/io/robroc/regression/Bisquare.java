package io.robroc.regression;

/** Tukey's bisquare: {@code rho(u) = 1 - t^3}, with {@code t = max(0, 1 - (u / tuning)^2)}. */
record Bisquare(double tuning) implements Loss {

  /**
   * Gives the S fit a breakdown point of one half, and makes its scale consistent at the normal.
   */
  static final Bisquare HALF_BREAKDOWN = new Bisquare(1.54764);

  @Override
  public double evaluate(double[] standardised, double[] weights, double[] curvatures) {
    double inverse = 1 / tuning;
    double cubes = 0;
    for (int i = 0; i < standardised.length; i++) {
      double t = closeness(standardised[i] * inverse);
      weights[i] = t * t;
      curvatures[i] = t * (5 * t - 4);
      cubes += t * t * t;
    }
    return standardised.length - cubes;
  }

  /** The {@code t} of a residual that is already divided by the scale and the tuning constant. */
  static double closeness(double reduced) {
    return Math.max(0, 1 - reduced * reduced);
  }
}
