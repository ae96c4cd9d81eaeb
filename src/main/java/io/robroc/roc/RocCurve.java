package io.robroc.roc;

import io.robroc.distribution.ResidualDistribution;
import io.robroc.distribution.WeightedEcdf;
import java.util.Arrays;

/** The ROC curve at one covariate point. A subject is positive above the threshold. */
public final class RocCurve {
  private final LocationScaleRoc model;
  private final LocationScale healthy;
  private final LocationScale diseased;
  private final double tieWidth;

  RocCurve(LocationScaleRoc model, LocationScale healthy, LocationScale diseased) {
    this.model = model;
    this.healthy = healthy;
    this.diseased = diseased;
    tieWidth =
        Math.max(model.tieWidth(Group.HEALTHY, healthy), model.tieWidth(Group.DISEASED, diseased));
  }

  /** {@code F_H^-1(1 - fpf)}; infinite at 0 and 1, where the curve has its ends. */
  public double thresholdForFpf(double fpf) {
    return healthy.marker(model.upperQuantile(Group.HEALTHY, fpf));
  }

  /** {@code F_D^-1(1 - tpf)}; infinite at 0 and 1. */
  public double thresholdForTpf(double tpf) {
    return diseased.marker(model.upperQuantile(Group.DISEASED, tpf));
  }

  /** The threshold at each of the model's {@link LocationScaleRoc#healthyQuantiles}. */
  public double[] thresholds(double[] healthyQuantiles) {
    return Arrays.stream(healthyQuantiles).map(healthy::marker).toArray();
  }

  /**
   * The true positive fraction at each of the model's {@link LocationScaleRoc#healthyQuantiles}.
   */
  public double[] tpfs(double[] healthyQuantiles) {
    return model
        .law(Group.DISEASED)
        .sharesAbove(
            healthyQuantiles,
            (healthy.mean() - diseased.mean() + tieWidth) / diseased.scale(),
            healthy.scale() / diseased.scale());
  }

  public OperatingPoint at(double threshold) {
    double bound = threshold + tieWidth;
    return new OperatingPoint(
        threshold,
        model.shareAbove(Group.HEALTHY, healthy, bound),
        model.shareAbove(Group.DISEASED, diseased, bound),
        residuals(Group.HEALTHY).unweighted().shareAbove(healthy.standardise(bound)),
        residuals(Group.DISEASED).unweighted().shareAbove(diseased.standardise(bound)));
  }

  /** Exactly {@code P(Y_D > Y_H) + P(Y_D = Y_H) / 2}. */
  public double auc() {
    if (model.isBinormal()) {
      return new Binormal(healthy, diseased).auc();
    }
    double unit = diseased.scale();
    return residuals(Group.DISEASED)
        .weighted()
        .chanceOfExceeding(
            residuals(Group.HEALTHY).weighted(),
            diseased.standardise(healthy.mean()),
            healthy.scale() / unit,
            tieWidth / unit);
  }

  /** The exact area over part of the curve, divided by the largest that it can be. */
  public double partialAuc(PartialArea part) {
    double area = 0;
    if (model.isBinormal()) {
      area = new Binormal(healthy, diseased).partialArea(part);
    } else {
      for (Segments segment = segments(); segment.advance(); ) {
        area += part.under(segment);
      }
    }
    return Math.min(1, area / part.extent());
  }

  /** The smallest healthy value at which {@code tpf - fpf}, the Youden index, is largest. */
  public double youdenThreshold() {
    if (model.isBinormal()) {
      return new Binormal(healthy, diseased).youdenThreshold();
    }
    WeightedEcdf own = residuals(Group.HEALTHY).weighted();
    double[] tpfs = tpfs(own.values());
    double best = Double.NEGATIVE_INFINITY;
    int chosen = 0;
    for (int i = 0; i < tpfs.length; i++) {
      // Equal indices from different fractions may differ in their last bits.
      if (tpfs[i] - own.shareAfter(i + 1) > best + 1e-14) {
        best = tpfs[i] - own.shareAfter(i + 1);
        chosen = i;
      }
    }
    return healthy.marker(own.value(chosen));
  }

  private ResidualDistribution residuals(Group group) {
    return model.fit(group).residuals();
  }

  private Segments segments() {
    return new Segments(
        new MarkerDistribution(healthy, residuals(Group.HEALTHY).weighted()),
        new MarkerDistribution(diseased, residuals(Group.DISEASED).weighted()),
        tieWidth);
  }
}
