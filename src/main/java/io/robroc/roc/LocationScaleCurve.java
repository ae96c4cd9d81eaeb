package io.robroc.roc;

import io.robroc.distribution.ResidualDistribution;
import io.robroc.distribution.WeightedEcdf;
import java.util.Arrays;

/**
 * The curve of a {@link LocationScaleRoc} at one point. Its areas are exact sums over the
 * residuals.
 */
final class LocationScaleCurve implements RocCurve {
  private final LocationScaleRoc model;
  private final LocationScale healthy;
  private final LocationScale diseased;
  private final double tieWidth;

  LocationScaleCurve(LocationScaleRoc model, LocationScale healthy, LocationScale diseased) {
    this.model = model;
    this.healthy = healthy;
    this.diseased = diseased;
    tieWidth =
        Math.max(model.tieWidth(Group.HEALTHY, healthy), model.tieWidth(Group.DISEASED, diseased));
  }

  @Override
  public double thresholdForFpf(double fpf) {
    return healthy.marker(model.upperQuantile(Group.HEALTHY, fpf));
  }

  @Override
  public double thresholdForTpf(double tpf) {
    return diseased.marker(model.upperQuantile(Group.DISEASED, tpf));
  }

  @Override
  public double[] thresholds(double[] fpfs) {
    return Arrays.stream(model.healthyQuantiles(fpfs)).map(healthy::marker).toArray();
  }

  @Override
  public double[] tpfs(double[] fpfs) {
    return tpfsAt(model.healthyQuantiles(fpfs));
  }

  private double[] tpfsAt(double[] healthyErrors) {
    return model
        .law(Group.DISEASED)
        .sharesAbove(
            healthyErrors,
            (healthy.mean() - diseased.mean() + tieWidth) / diseased.scale(),
            healthy.scale() / diseased.scale());
  }

  @Override
  public OperatingPoint at(double threshold) {
    return above(threshold, threshold + tieWidth);
  }

  @Override
  public OperatingPoint from(double threshold) {
    return above(threshold, threshold - tieWidth);
  }

  private OperatingPoint above(double threshold, double bound) {
    return new OperatingPoint(
        threshold,
        model.shareAbove(Group.HEALTHY, healthy, bound),
        model.shareAbove(Group.DISEASED, diseased, bound),
        residuals(Group.HEALTHY).unweighted().shareAbove(healthy.standardise(bound)),
        residuals(Group.DISEASED).unweighted().shareAbove(diseased.standardise(bound)));
  }

  @Override
  public double auc() {
    if (model.isBinormal()) {
      return new Binormal(healthy, diseased).auc();
    }
    // The cost is a glance for each residual of the group that is exceeded.
    return model.steps(Group.DISEASED).size() < model.steps(Group.HEALTHY).size()
        ? 1 - chanceOfExceeding(Group.HEALTHY, healthy, diseased)
        : chanceOfExceeding(Group.DISEASED, diseased, healthy);
  }

  private double chanceOfExceeding(Group group, LocationScale own, LocationScale other) {
    return model
        .steps(group)
        .chanceOfExceeding(
            model.steps(group.other()),
            own.standardise(other.mean()),
            other.scale() / own.scale(),
            tieWidth / own.scale());
  }

  @Override
  public double partialAuc(PartialArea part) {
    return model.isBinormal()
        ? new Binormal(healthy, diseased).partialAuc(part)
        : part.along(segments());
  }

  @Override
  public double bestThreshold(double slope) {
    if (model.isBinormal()) {
      return new Binormal(healthy, diseased).bestThreshold(slope);
    }
    WeightedEcdf own = model.steps(Group.HEALTHY);
    return healthy.marker(DiscreteCurve.bestThreshold(own, tpfsAt(own.values()), slope));
  }

  private ResidualDistribution residuals(Group group) {
    return model.residuals(group);
  }

  private Segments segments() {
    return new Segments(
        new MarkerDistribution(healthy, model.steps(Group.HEALTHY)),
        new MarkerDistribution(diseased, model.steps(Group.DISEASED)),
        tieWidth);
  }
}
