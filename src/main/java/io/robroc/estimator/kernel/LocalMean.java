package io.robroc.estimator.kernel;

/** A weighted level or line through a window, by least squares or with the bisquare. */
final class LocalMean {
  private static final double MAD_TO_SCALE = 1.4826;
  private static final double LAST_STEP = 1e-10;
  private static final int MAX_STEPS = 2000;

  private final Window window;
  private final boolean sloped;
  private double level;
  private double slope;

  private LocalMean(Window window, int degree) {
    this.window = window;
    sloped = degree == 1;
    level = window.values()[window.middle()];
  }

  static double leastSquares(Window window, int degree) {
    LocalMean line = new LocalMean(window, degree);
    line.step(0);
    return line.level;
  }

  /** From the median, with the MAD as a fixed scale (Boente and Fraiman, 1989). */
  static double robust(Window window, int degree, double tuning) {
    LocalMean line = new LocalMean(window, degree);
    double scale = MAD_TO_SCALE * window.medianDistance(window.middle());
    double moved = scale;
    for (int step = 0; step < MAX_STEPS && moved > LAST_STEP * scale; step++) {
      moved = line.step(1 / (tuning * scale));
    }
    return line.level;
  }

  /**
   * Fits the residuals, weighted by {@code (1 - (residual * reduction)^2)^2}; returns how far the
   * line moved.
   */
  private double step(double reduction) {
    double[] offsets = window.offsets();
    double[] values = window.values();
    double[] shares = window.shares();
    double total = 0;
    double sumU = 0;
    double sumUu = 0;
    double sumR = 0;
    double sumUr = 0;
    for (int i = 0; i < values.length; i++) {
      double u = offsets[i];
      double residual = values[i] - level - slope * u;
      double reduced = residual * reduction;
      double closeness = 1 - reduced * reduced;
      double weight = closeness > 0 ? shares[i] * closeness * closeness : 0;
      total += weight;
      sumU += weight * u;
      sumUu += weight * u * u;
      sumR += weight * residual;
      sumUr += weight * u * residual;
    }
    double centre = sumU / total;
    double variance = sumUu / total - centre * centre;
    double turn =
        sloped && variance > 1e-10 * sumUu / total
            ? (sumUr - centre * sumR) / (total * variance)
            : -slope;
    double rise = sumR / total - turn * centre;
    level += rise;
    slope += turn;
    return Math.abs(rise) + Math.abs(turn) * Math.sqrt(sumUu / total);
  }
}
