package io.robroc.roc;

/** The ROC curve at one covariate point. A subject is positive above the threshold. */
public final class RocCurve {
  private final RocModel model;
  private final MarkerDistribution healthy;
  private final MarkerDistribution diseased;
  private final double tieWidth;

  RocCurve(RocModel model, double healthyMean, double diseasedMean) {
    this.model = model;
    healthy = model.fit(Group.HEALTHY).weightedAt(healthyMean);
    diseased = model.fit(Group.DISEASED).weightedAt(diseasedMean);
    tieWidth = model.tieWidth(Math.max(Math.abs(healthyMean), Math.abs(diseasedMean)));
  }

  /** {@code F_H^-1(1 - fpf)}; infinite at 0 and 1, where the curve has its ends. */
  public double thresholdForFpf(double fpf) {
    return threshold(healthy, fpf);
  }

  /** {@code F_D^-1(1 - tpf)}; infinite at 0 and 1. */
  public double thresholdForTpf(double tpf) {
    return threshold(diseased, tpf);
  }

  /** The true positive fraction at each of the model's {@link RocModel#healthyQuantiles}. */
  public double[] tpfs(double[] healthyQuantiles) {
    return diseased
        .residuals()
        .sharesAbove(
            healthyQuantiles,
            (healthy.mean() - diseased.mean() + tieWidth) / diseased.scale(),
            healthy.scale() / diseased.scale());
  }

  public OperatingPoint at(double threshold) {
    double bound = threshold + tieWidth;
    return new OperatingPoint(
        threshold,
        healthy.shareAbove(bound),
        diseased.shareAbove(bound),
        model.fit(Group.HEALTHY).unweightedAt(healthy.mean()).shareAbove(bound),
        model.fit(Group.DISEASED).unweightedAt(diseased.mean()).shareAbove(bound));
  }

  /** Exactly {@code P(Y_D > Y_H) + P(Y_D = Y_H) / 2}. */
  public double auc() {
    double unit = diseased.scale();
    return diseased
        .residuals()
        .chanceOfExceeding(
            healthy.residuals(),
            (healthy.mean() - diseased.mean()) / unit,
            healthy.scale() / unit,
            tieWidth / unit);
  }

  /** The exact area over part of the curve, divided by the largest that it can be. */
  public double partialAuc(PartialArea part) {
    double area = 0;
    for (Segments segment = segments(); segment.advance(); ) {
      area += part.under(segment);
    }
    return Math.min(1, area / part.extent());
  }

  /** The smallest healthy value at which {@code tpf - fpf}, the Youden index, is largest. */
  public double youdenThreshold() {
    double best = Double.NEGATIVE_INFINITY;
    double threshold = healthy.value(0);
    for (Segments segment = segments(); segment.advance(); ) {
      double index = segment.tpf() - segment.fpf();
      // Equal indices from different fractions may differ in their last bits.
      if (segment.width() > 0 && index > best + 1e-14) {
        best = index;
        threshold = segment.healthyValue();
      }
    }
    return threshold;
  }

  private double threshold(MarkerDistribution group, double shareAbove) {
    if (shareAbove <= 0) {
      return Double.POSITIVE_INFINITY;
    }
    return shareAbove >= 1
        ? Double.NEGATIVE_INFINITY
        : group.quantile(1 - shareAbove, model.quantileRule());
  }

  private Segments segments() {
    return new Segments(healthy, diseased, tieWidth);
  }
}
