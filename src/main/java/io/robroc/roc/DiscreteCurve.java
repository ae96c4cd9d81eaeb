package io.robroc.roc;

import io.robroc.distribution.QuantileRule;
import io.robroc.distribution.WeightedEcdf;

/**
 * The curve of two distributions that each have finitely many values. Only equal values are tied.
 */
public record DiscreteCurve(WeightedEcdf healthy, WeightedEcdf diseased) implements RocCurve {
  private static final LocationScale UNIT = new LocationScale(0, 1);

  @Override
  public double thresholdForFpf(double fpf) {
    return healthy.upperQuantile(fpf, QuantileRule.INVERSE);
  }

  @Override
  public double thresholdForTpf(double tpf) {
    return diseased.upperQuantile(tpf, QuantileRule.INVERSE);
  }

  /**
   * The strictest point that reaches the sensitivity. The quantile is a category that is not
   * positive itself, and may fall short by its whole share.
   */
  @Override
  public OperatingPoint atTpf(double tpf) {
    OperatingPoint at = at(thresholdForTpf(tpf));
    return at.tpf() >= tpf - 1e-9
        ? at
        : at(Math.max(below(healthy, at.threshold()), below(diseased, at.threshold())));
  }

  private static double below(WeightedEcdf law, double value) {
    int count = law.countUpTo(Math.nextDown(value));
    return count == 0 ? Double.NEGATIVE_INFINITY : law.value(count - 1);
  }

  @Override
  public OperatingPoint at(double threshold) {
    double fpf = healthy.shareAbove(threshold);
    double tpf = diseased.shareAbove(threshold);
    return new OperatingPoint(threshold, fpf, tpf, fpf, tpf);
  }

  @Override
  public double auc() {
    return partialAuc(new PartialArea(true, 1));
  }

  @Override
  public double partialAuc(PartialArea part) {
    return part.along(
        new Segments(
            new MarkerDistribution(UNIT, healthy), new MarkerDistribution(UNIT, diseased), 0));
  }

  @Override
  public double bestThreshold(double slope) {
    return bestThreshold(healthy, diseased.sharesAbove(healthy.values(), 0, 1), slope);
  }

  /**
   * The smallest healthy value with the largest {@code tpf - slope * fpf}, given the sensitivity at
   * each.
   */
  static double bestThreshold(WeightedEcdf healthy, double[] tpfs, double slope) {
    double best = Double.NEGATIVE_INFINITY;
    int chosen = 0;
    for (int i = 0; i < tpfs.length; i++) {
      // Equal indices from different fractions may differ in their last bits.
      if (tpfs[i] - slope * healthy.shareAfter(i + 1) > best + 1e-14) {
        best = tpfs[i] - slope * healthy.shareAfter(i + 1);
        chosen = i;
      }
    }
    return 1 - slope > best + 1e-14 ? Double.NEGATIVE_INFINITY : healthy.value(chosen);
  }
}
