package io.robroc.roc;

import java.util.Arrays;

/**
 * The ROC curve at one covariate point: {@code ROC(p) = 1 - F_D(F_H^-1(1 - p))}, with F each
 * group's distribution of the marker there (Pepe, 1998). Thresholds are on the working scale, and a
 * subject is positive above one.
 */
public interface RocCurve {
  /** {@code F_H^-1(1 - fpf)}; infinite at 0 and 1, where the curve has its ends. */
  double thresholdForFpf(double fpf);

  /** {@code F_D^-1(1 - tpf)}; infinite at 0 and 1. */
  double thresholdForTpf(double tpf);

  OperatingPoint at(double threshold);

  /** The same, where a marker that equals the threshold is positive too. */
  default OperatingPoint from(double threshold) {
    return at(Math.nextDown(threshold));
  }

  /**
   * The point for a false positive fraction. A curve that is smoother than its thresholds gives its
   * own sensitivity there.
   */
  default OperatingPoint atFpf(double fpf) {
    return at(thresholdForFpf(fpf));
  }

  /** The sensitivity at a point's threshold, if another share of the healthy passed that. */
  default double tpfIf(OperatingPoint point, double fpf) {
    return point.tpf();
  }

  /** The point for a sensitivity. A mean of curves gives the mean of their points. */
  default OperatingPoint atTpf(double tpf) {
    return at(thresholdForTpf(tpf));
  }

  /** The point of Youden's index. A mean of curves gives the mean of their points. */
  default OperatingPoint atYouden() {
    OperatingPoint best = at(youdenThreshold());
    // Flagging everyone has an index of 0.
    return best.youden() < 0 ? at(Double.NEGATIVE_INFINITY) : best;
  }

  /** {@code P(Y_D > Y_H) + P(Y_D = Y_H) / 2}. */
  double auc();

  /** The area over part of the curve, divided by the largest that it can be. */
  double partialAuc(PartialArea part);

  /**
   * The smallest threshold at which {@code tpf - slope * fpf} is largest; infinite where flagging
   * all, or none, is best.
   */
  double bestThreshold(double slope);

  /** That at which {@code tpf - fpf}, Youden's index, is largest. */
  default double youdenThreshold() {
    return bestThreshold(1);
  }

  /** The threshold for each false positive fraction. Nobody may write to the fractions. */
  default double[] thresholds(double[] fpfs) {
    return Arrays.stream(fpfs).map(this::thresholdForFpf).toArray();
  }

  /** The true positive fraction at each of the {@link #thresholds}. */
  default double[] tpfs(double[] fpfs) {
    return Arrays.stream(fpfs).map(fpf -> atFpf(fpf).tpf()).toArray();
  }
}
