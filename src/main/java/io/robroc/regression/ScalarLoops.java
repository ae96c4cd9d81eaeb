package io.robroc.regression;

import io.robroc.data.Vectors;

/** The {@link Loops} for any Java. */
enum ScalarLoops implements Loops {
  INSTANCE;

  @Override
  public double dot(double[] first, double[] second) {
    return Vectors.dot(first, second);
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
