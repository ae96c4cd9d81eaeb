package io.robroc.inference;

/** A kind of estimate. Those of a curve run over the grid, with the fraction changing fastest. */
public enum Quantity {
  AUC,
  PARTIAL_AUC,
  YOUDEN,
  YOUDEN_THRESHOLD,
  TPF,
  THRESHOLD,
  /** At each target sensitivity. */
  TARGET_FPF,
  TARGET_THRESHOLD,
  COEFFICIENT,
  /** That of the healthy, and that of the diseased. */
  SCALE,
  ADJUSTED_TPF,
  ADJUSTED_AUC,
  /** The marker's AUC less the other's, on the grid and then adjusted. */
  DIFFERENCE,
  /** What the tests of covariates hold to be zero. */
  CONTRASTS;

  boolean isFraction() {
    return switch (this) {
      case AUC, PARTIAL_AUC, YOUDEN, TPF, TARGET_FPF, ADJUSTED_TPF, ADJUSTED_AUC -> true;
      default -> false;
    };
  }
}
