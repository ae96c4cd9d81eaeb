package io.robroc.estimator.bayes;

import io.robroc.roc.OperatingPoint;
import io.robroc.roc.PartialArea;
import io.robroc.roc.RocCurve;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** One draw's curve with its costly points worked out, for both the limits and the means. */
final class SolvedCurve implements RocCurve {
  private final MixtureCurve curve;
  private final double[] fpfs;
  private final List<OperatingPoint> points;
  private @Nullable OperatingPoint youden;

  private SolvedCurve(MixtureCurve curve, double[] fpfs, List<Mixture.Tail> tails) {
    this.curve = curve;
    this.fpfs = fpfs;
    points = tails.stream().map(curve::atFpf).toList();
  }

  static List<SolvedCurve> of(List<MixtureCurve> curves, double[] fpfs) {
    List<Mixture.Tail> tails = Arrays.stream(fpfs).mapToObj(Mixture.Tail::of).toList();
    return curves.stream().map(curve -> new SolvedCurve(curve, fpfs, tails)).toList();
  }

  /** That of the fraction with this index. */
  OperatingPoint point(int fraction) {
    return points.get(fraction);
  }

  boolean hasYouden() {
    return youden != null;
  }

  @Override
  public double[] thresholds(double[] asked) {
    return over(asked, OperatingPoint::threshold);
  }

  @Override
  public double[] tpfs(double[] asked) {
    return over(asked, OperatingPoint::tpf);
  }

  @Override
  public OperatingPoint atYouden() {
    if (youden == null) {
      youden = curve.atYouden();
    }
    return youden;
  }

  @Override
  public double thresholdForFpf(double fpf) {
    return curve.thresholdForFpf(fpf);
  }

  @Override
  public double thresholdForTpf(double tpf) {
    return curve.thresholdForTpf(tpf);
  }

  @Override
  public OperatingPoint at(double threshold) {
    return curve.at(threshold);
  }

  @Override
  public double auc() {
    return curve.auc();
  }

  @Override
  public double partialAuc(PartialArea part) {
    return curve.partialAuc(part);
  }

  @Override
  public double bestThreshold(double slope) {
    return curve.bestThreshold(slope);
  }

  private double[] over(double[] asked, ToDoubleFunction<OperatingPoint> value) {
    return (Arrays.equals(asked, fpfs)
            ? points.stream()
            : Arrays.stream(asked).mapToObj(curve::atFpf))
        .mapToDouble(value)
        .toArray();
  }
}
