package io.robroc.distribution;

/** How a residual's weight falls as it nears the cut-off. At the cut-off and beyond it is zero. */
public enum Weighting {
  /** 1 inside the cut-off. */
  HARD,
  /** {@code (1 - (r / cutoff)^2)^2}. */
  BISQUARE;

  /** A residual that differs from the cut-off by rounding alone shares its fate. */
  private static final double INSIDE = 1 - 1e-9;

  public double weight(double residual, double cutoff) {
    if (cutoff == Double.POSITIVE_INFINITY) {
      return 1;
    }
    double reduced = Math.abs(residual) / cutoff;
    if (!(reduced < INSIDE)) {
      return 0;
    }
    double closeness = 1 - reduced * reduced;
    return this == HARD ? 1 : closeness * closeness;
  }
}
