package io.robroc.regression;

/**
 * The sums that take most of a fit's time. They exist with and without the Vector API, since JDK 17
 * vectorises no sum by itself. Both round in the same order, so the choice changes no bit.
 */
interface Loops {

  /** The sums of {@code t^2} and {@code t^3}, with t the {@link Bisquare#closeness}. */
  record Powers(double squares, double cubes) {}

  double dot(double[] first, double[] second);

  /** Of the residuals times a factor. */
  Powers powers(double[] residuals, double factor);

  /** {@link Powers#cubes} alone. */
  double cubes(double[] residuals, double factor);
}
