package io.robroc.estimator.direct;

import io.robroc.roc.OperatingPoint;
import io.robroc.roc.PartialArea;
import io.robroc.roc.RocCurve;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.Stream;

/**
 * A curve that was fitted directly.
 *
 * @param base gives the thresholds, and the false positive fraction of each
 */
record DirectCurve(RocCurve base, Baseline own) implements RocCurve {

  @Override
  public double auc() {
    return own.auc();
  }

  @Override
  public double thresholdForFpf(double fpf) {
    return base.thresholdForFpf(fpf);
  }

  @Override
  public double thresholdForTpf(double tpf) {
    double fpf = own.fpf(tpf);
    return Double.isNaN(fpf) ? fpf : thresholdForFpf(reachable(fpf));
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
    return own.tpf(fpf);
  }

  @Override
  public double[] tpfs(double[] fpfs) {
    return Arrays.stream(fpfs).map(own::tpf).toArray();
  }

  @Override
  public double partialAuc(PartialArea part) {
    return own.partialAuc(part);
  }

  /** The better of the two thresholds around the curve's best point. */
  @Override
  public double bestThreshold(double cost) {
    double fpf = own.bestFpf(cost);
    if (Double.isNaN(fpf)) {
      return fpf;
    }
    double stricter = thresholdForFpf(reachable(fpf));
    return Stream.of(at(thresholdForFpf(base.from(stricter).fpf())), at(stricter))
        .max(Comparator.comparingDouble(point -> point.tpf() - cost * point.fpf()))
        .orElseThrow()
        .threshold();
  }

  /** A step at a fraction of 0 is that of the highest healthy value. */
  private double reachable(double fpf) {
    return own instanceof Baseline.Free ? Math.max(1e-12, fpf) : fpf;
  }

  private OperatingPoint onCurve(OperatingPoint point) {
    return Double.isNaN(point.threshold())
        ? new OperatingPoint(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN)
        : withTpfOf(point, point.fpf());
  }

  private OperatingPoint withTpfOf(OperatingPoint point, double fpf) {
    return new OperatingPoint(
        point.threshold(), point.fpf(), own.tpf(fpf), point.fpfAllRows(), point.tpfAllRows());
  }
}
