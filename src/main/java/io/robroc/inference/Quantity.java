package io.robroc.inference;

import io.robroc.roc.Group;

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
  /** A group's coefficients, and then its scale. */
  HEALTHY_FIT,
  DISEASED_FIT,
  ADJUSTED_TPF,
  ADJUSTED_AUC,
  /** The marker's AUC less the other's, on the grid and then adjusted. */
  DIFFERENCE,
  /** What the tests of covariates hold to be zero. */
  CONTRASTS;

  public static Quantity fitOf(Group group) {
    return group == Group.HEALTHY ? HEALTHY_FIT : DISEASED_FIT;
  }

  boolean isFraction() {
    return switch (this) {
      case AUC, PARTIAL_AUC, YOUDEN, TPF, TARGET_FPF, ADJUSTED_TPF, ADJUSTED_AUC -> true;
      default -> false;
    };
  }
}
