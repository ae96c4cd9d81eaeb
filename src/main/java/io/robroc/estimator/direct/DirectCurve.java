package io.robroc.estimator.direct;

import io.robroc.distribution.NormalLaw;
import io.robroc.roc.Binormal;
import io.robroc.roc.LocationScale;
import io.robroc.roc.OperatingPoint;
import io.robroc.roc.PartialArea;
import io.robroc.roc.RocCurve;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.Stream;

/**
 * The curve {@code Phi(intercept + slope Phi^-1(p))}. Areas that need a rising curve are NaN where
 * the slope is not positive.
 *
 * @param base gives the thresholds, and the false positive fraction of each
 */
record DirectCurve(RocCurve base, double intercept, double slope) implements RocCurve {
  private static final NormalLaw NORMAL = NormalLaw.INSTANCE;

  static double auc(double intercept, double slope) {
    return NORMAL.shareAbove(-intercept / Math.hypot(1, slope));
  }

  @Override
  public double auc() {
    return auc(intercept, slope);
  }

  @Override
  public double thresholdForFpf(double fpf) {
    return base.thresholdForFpf(fpf);
  }

  @Override
  public double thresholdForTpf(double tpf) {
    return slope > 0
        ? thresholdForFpf(NORMAL.shareAbove((intercept - NORMAL.quantile(tpf)) / slope))
        : Double.NaN;
  }

  @Override
  public OperatingPoint at(double threshold) {
    return onCurve(base.at(threshold));
  }

  @Override
  public OperatingPoint from(double threshold) {
    return onCurve(base.from(threshold));
  }

  @Override
  public OperatingPoint atFpf(double fpf) {
    return withTpfOf(base.atFpf(fpf), fpf);
  }

  @Override
  public double tpfIf(OperatingPoint point, double fpf) {
    return tpf(fpf);
  }

  @Override
  public double[] tpfs(double[] fpfs) {
    return Arrays.stream(fpfs).map(this::tpf).toArray();
  }

  @Override
  public double partialAuc(PartialArea part) {
    return slope > 0 ? binormal().partialAuc(part) : Double.NaN;
  }

  /** The better of the two thresholds around the best point of the smooth curve. */
  @Override
  public double bestThreshold(double cost) {
    if (!(slope > 0)) {
      return Double.NaN;
    }
    double stricter = thresholdForFpf(NORMAL.shareAbove(binormal().bestThreshold(cost)));
    return Stream.of(at(thresholdForFpf(base.from(stricter).fpf())), at(stricter))
        .max(Comparator.comparingDouble(point -> point.tpf() - cost * point.fpf()))
        .orElseThrow()
        .threshold();
  }

  private Binormal binormal() {
    return new Binormal(new LocationScale(0, 1), new LocationScale(intercept / slope, 1 / slope));
  }

  private OperatingPoint onCurve(OperatingPoint point) {
    return Double.isNaN(point.threshold())
        ? new OperatingPoint(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN)
        : withTpfOf(point, point.fpf());
  }

  private OperatingPoint withTpfOf(OperatingPoint point, double fpf) {
    return new OperatingPoint(
        point.threshold(), point.fpf(), tpf(fpf), point.fpfAllRows(), point.tpfAllRows());
  }

  private double tpf(double fpf) {
    return fpf <= 0
        ? 0
        : fpf >= 1 ? 1 : NORMAL.shareAbove(-intercept - slope * NORMAL.quantile(fpf));
  }
}
