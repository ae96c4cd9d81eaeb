package io.robroc.inference;

import io.robroc.analysis.Decision;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;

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
  /** At each fixed threshold. */
  SENSITIVITY,
  SPECIFICITY,
  LR_POSITIVE,
  LR_NEGATIVE,
  PPV,
  NPV,
  BEST_THRESHOLD,
  COEFFICIENT,
  /** That of the healthy, and that of the diseased. */
  SCALE,
  ADJUSTED_TPF,
  ADJUSTED_AUC,
  /** The marker's AUC less the other's, on the grid and then adjusted. */
  DIFFERENCE,
  /** What the tests of covariates hold to be zero. */
  CONTRASTS;

  /** What each of those at a fixed threshold is, in their order. */
  public static Map<Quantity, ToDoubleFunction<Decision.Accuracy>> atThresholds() {
    return new EnumMap<>(
        Map.<Quantity, ToDoubleFunction<Decision.Accuracy>>of(
            SENSITIVITY,
            Decision.Accuracy::sensitivity,
            SPECIFICITY,
            Decision.Accuracy::specificity,
            LR_POSITIVE,
            Decision.Accuracy::positiveRatio,
            LR_NEGATIVE,
            Decision.Accuracy::negativeRatio,
            PPV,
            Decision.Accuracy::positiveValue,
            NPV,
            Decision.Accuracy::negativeValue));
  }

  boolean isFraction() {
    return switch (this) {
      case AUC,
          PARTIAL_AUC,
          YOUDEN,
          TPF,
          TARGET_FPF,
          ADJUSTED_TPF,
          ADJUSTED_AUC,
          SENSITIVITY,
          SPECIFICITY,
          PPV,
          NPV ->
          true;
      default -> false;
    };
  }
}
