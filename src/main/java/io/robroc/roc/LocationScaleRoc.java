package io.robroc.roc;

import io.robroc.distribution.ErrorLaw;
import io.robroc.distribution.NormalLaw;
import io.robroc.distribution.QuantileRule;
import io.robroc.distribution.WeightedEcdf;
import java.io.Serializable;
import java.util.Arrays;

/** Both groups by one estimator: all that a curve needs but the groups' locations and scales. */
public final class LocationScaleRoc implements Serializable {
  private final GroupFit healthy;
  private final GroupFit diseased;
  private final QuantileRule quantileRule;
  private final boolean binormal;
  private final double healthyTies;
  private final double diseasedTies;

  public LocationScaleRoc(
      GroupFit healthy, GroupFit diseased, QuantileRule quantileRule, Method.ErrorModel errors) {
    this.healthy = healthy;
    this.diseased = diseased;
    this.quantileRule = quantileRule;
    binormal = errors == Method.ErrorModel.NORMAL;
    healthyTies = tiesInScales(healthy);
    diseasedTies = tiesInScales(diseased);
  }

  /**
   * Values within 1e-9 scales are tied. One wild value can inflate a least-squares scale until that
   * ties distinct measurements, so the width is also held to 1e-6 of the interquartile range, as
   * far as rounding allows.
   */
  private static double tiesInScales(GroupFit fit) {
    WeightedEcdf residuals = fit.residuals().unweighted();
    double quartileRange =
        residuals.quantile(0.75, QuantileRule.INVERSE)
            - residuals.quantile(0.25, QuantileRule.INVERSE);
    return Math.max(1e-14, Math.min(1e-9, 1e-6 * quartileRange));
  }

  public GroupFit fit(Group group) {
    return group == Group.HEALTHY ? healthy : diseased;
  }

  boolean isBinormal() {
    return binormal;
  }

  ErrorLaw law(Group group) {
    return binormal ? NormalLaw.INSTANCE : fit(group).residuals().weighted();
  }

  /** The error that so large a share of a group exceeds; infinite for 0 and 1. */
  public double upperQuantile(Group group, double share) {
    if (share <= 0) {
      return Double.POSITIVE_INFINITY;
    }
    return share >= 1 ? Double.NEGATIVE_INFINITY : law(group).quantile(1 - share, quantileRule);
  }

  /** The healthy error that is the threshold, at any covariates, for each fraction. */
  public double[] healthyQuantiles(double[] fpfs) {
    return Arrays.stream(fpfs).map(fpf -> upperQuantile(Group.HEALTHY, fpf)).toArray();
  }

  /** Working-scale values of this group are tied if they differ by this or less. */
  public double tieWidth(Group group, LocationScale at) {
    // A mean that dwarfs the scale rounds the markers by more than the usual width.
    return Math.max(
        at.scale() * (group == Group.HEALTHY ? healthyTies : diseasedTies),
        4 * Math.ulp(at.mean()));
  }

  /** The share of a group that lies above a marker. */
  public double shareAbove(Group group, LocationScale at, double marker) {
    return law(group).shareAbove(at.standardise(marker));
  }

  public RocCurve curve(LocationScale healthyAt, LocationScale diseasedAt) {
    return new RocCurve(this, healthyAt, diseasedAt);
  }
}
