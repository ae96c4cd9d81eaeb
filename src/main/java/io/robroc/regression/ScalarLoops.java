package io.robroc.regression;

import io.robroc.data.Vectors;

/** The {@link Loops} for any Java. */
enum ScalarLoops implements Loops {
  INSTANCE;

  /**
   * Eight products a step, as {@link Vectors#sum} adds, so that the twin seldom waits for its sums.
   */
  @Override
  public double dot(double[] first, double[] second) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int i = 0;
    for (; i < first.length - 7; i += 8) {
      a += first[i] * second[i] + first[i + 4] * second[i + 4];
      b += first[i + 1] * second[i + 1] + first[i + 5] * second[i + 5];
      c += first[i + 2] * second[i + 2] + first[i + 6] * second[i + 6];
      d += first[i + 3] * second[i + 3] + first[i + 7] * second[i + 7];
    }
    for (; i < first.length; i++) {
      a += first[i] * second[i];
    }
    return (a + b) + (c + d);
  }

  @Override
  public Powers powers(double[] residuals, double factor) {
    Scratch powers = Bisquare.powers(residuals, factor);
    return new Powers(Vectors.sum(powers.weights()), Vectors.sum(powers.products()));
  }

  @Override
  public double cubes(double[] residuals, double factor) {
    return Vectors.sum(Bisquare.powers(residuals, factor).products());
  }
}
