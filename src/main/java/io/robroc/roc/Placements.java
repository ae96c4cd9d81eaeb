package io.robroc.roc;

/**
 * Where some markers stand among the healthy who have the same covariates, and against the
 * thresholds for some false positive fractions. Rows and fractions are given by their indices.
 */
public interface Placements {
  /** Whether the healthy have a distribution at the row. If not, nothing else may be asked. */
  boolean isDefined(int row);

  /** The standardised residual against the healthy; NaN where a model has none. */
  double residual(int row);

  /** {@code 1 - F_H(y | x)}, the placement value . */
  double placement(int row);

  /** The same, with half of the healthy who are tied with the marker. */
  double midPlacement(int row);

  double threshold(int row, int fraction);

  /** Whether the marker lies above the threshold, and is not tied with it. */
  boolean isPositive(int row, int fraction);

  /** Whether it lies below the threshold, and is not tied with it. */
  default boolean isBelow(int row, int fraction) {
    return markers()[row] < threshold(row, fraction) - tieWidth(row);
  }

  /** As they are placed. */
  double[] markers();

  /** Values that differ by this or less are tied. */
  default double tieWidth(int row) {
    return 0;
  }
}
