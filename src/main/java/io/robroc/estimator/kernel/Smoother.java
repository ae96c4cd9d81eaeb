package io.robroc.estimator.kernel;

import io.robroc.data.Vectors;
import io.robroc.regression.MScale;
import java.io.Serializable;

/**
 * The local mean and scale of one estimator.
 *
 * @param tuning that of the robust mean's bisquare
 * @param fewest a bandwidth is widened to reach this many subjects
 */
record Smoother(boolean robust, int degree, double tuning, int fewest) implements Serializable {
  /** So that a few outliers in a sparse region cannot be a majority. */
  private static final int FEWEST = 10;

  /** A weight of exp(-45) moves no bounded fit by a bit; one of exp(-750) is zero. */
  private static final double NEGLIGIBLE_IF_BOUNDED = 45;

  private static final double UNDERFLOW = 750;

  Smoother(boolean robust, int degree, double tuning) {
    this(robust, degree, tuning, robust ? FEWEST : 0);
  }

  /** Among millions of rows, some lie alone in a tail and would have no scale. */
  Smoother forLargeGroup() {
    return new Smoother(robust, degree, tuning, FEWEST);
  }

  double mean(Points markers, double x, double bandwidth, int without) {
    Window window = window(markers, x, bandwidth, without);
    if (window.values().length == 0) {
      return Double.NaN;
    }
    return robust
        ? LocalMean.robust(window, degree, tuning)
        : LocalMean.leastSquares(window, degree);
  }

  /** What the scale is a smooth of. */
  double size(double error) {
    return robust ? Math.abs(error) : error * error;
  }

  /** Of errors' {@link #size}s; zero if it is below the floor. */
  double scale(Points sizes, double x, double bandwidth, int without, double floor) {
    Window window = window(sizes, x, bandwidth, without);
    if (window.values().length == 0) {
      return Double.NaN;
    }
    double scale =
        robust
            ? MScale.ofShares(
                window.values(), window.shares(), floor, 1.5 * window.values()[window.middle()])
            : Math.sqrt(Vectors.dot(window.shares(), window.values()));
    return scale <= floor ? 0 : scale;
  }

  /** What cross-validation charges for a scale, given an error's {@link #size}. */
  double scaleLoss(double size, double scale) {
    return robust ? MScale.loss(size, scale) : Math.pow(size - scale * scale, 2);
  }

  private Window window(Points points, double x, double bandwidth, int without) {
    return Window.at(
        points,
        x,
        Math.max(bandwidth, points.reach(x, fewest)),
        without,
        robust ? NEGLIGIBLE_IF_BOUNDED : UNDERFLOW);
  }
}
