package io.robroc.roc;

import io.robroc.distribution.ErrorLaw;
import io.robroc.distribution.NormalLaw;
import io.robroc.distribution.QuantileRule;
import io.robroc.distribution.ResidualDistribution;
import io.robroc.distribution.SmoothLaw;
import io.robroc.distribution.WeightedEcdf;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The curves of two groups whose markers are {@code mean(x) + scale(x) * error}, with errors that
 * do not depend on x (González-Manteiga, Pardo-Fernández and Van Keilegom, 2011). It holds the
 * errors' distributions, and takes the means and scales from whatever fitted them.
 */
public final class LocationScaleRoc implements Serializable {
  private final ByGroup<ResidualDistribution> residuals;
  private final @Nullable ByGroup<SmoothLaw> smooth;
  private final QuantileRule quantileRule;
  private final boolean binormal;
  private final double healthyTies;
  private final double diseasedTies;

  /** Every point asks for the same. Threads may race to set it, which is harmless. */
  private transient @Nullable Quantiles lastAsked;

  private record Quantiles(double[] fpfs, double[] errors) {}

  public LocationScaleRoc(
      ByGroup<ResidualDistribution> residuals, QuantileRule quantileRule, ErrorModel errors) {
    this.residuals = residuals;
    this.quantileRule = quantileRule;
    binormal = errors == ErrorModel.NORMAL;
    smooth =
        errors == ErrorModel.SMOOTH
            ? residuals.map(own -> new SmoothLaw(own.weighted(), own.tally().effectiveRows()))
            : null;
    healthyTies = tiesInScales(residuals.healthy().unweighted());
    diseasedTies = tiesInScales(residuals.diseased().unweighted());
  }

  /**
   * Values within 1e-9 scales are tied. One wild value can inflate a least-squares scale until that
   * ties distinct measurements, so the width is also held to 1e-6 of the interquartile range, as
   * far as rounding allows.
   */
  private static double tiesInScales(WeightedEcdf all) {
    double quartileRange =
        all.quantile(0.75, QuantileRule.INVERSE) - all.quantile(0.25, QuantileRule.INVERSE);
    return Math.max(1e-14, Math.min(1e-9, 1e-6 * quartileRange));
  }

  public RocCurve curve(LocationScale healthy, LocationScale diseased) {
    return new LocationScaleCurve(this, healthy, diseased);
  }

  /** Of markers on the working scale, each with the healthy's mean and scale at its row. */
  public Placements place(LocationScale[] healthy, double[] markers, double[] fpfs) {
    double[] tieWidths = new double[markers.length];
    Arrays.setAll(tieWidths, row -> tieWidth(Group.HEALTHY, healthy[row]));
    return new LocationScalePlacements(
        law(Group.HEALTHY), healthy, markers, tieWidths, healthyQuantiles(fpfs));
  }

  ResidualDistribution residuals(Group group) {
    return residuals.get(group);
  }

  boolean isBinormal() {
    return binormal;
  }

  ErrorLaw law(Group group) {
    return binormal ? NormalLaw.INSTANCE : smooth == null ? steps(group) : smooth.get(group);
  }

  /** What areas are summed over, unless the errors are normal. */
  WeightedEcdf steps(Group group) {
    return smooth == null ? residuals(group).weighted() : smooth.get(group).cells();
  }

  double upperQuantile(Group group, double share) {
    return law(group).upperQuantile(share, quantileRule);
  }

  /** The healthy error that is the threshold, at any covariates, for each fraction. */
  double[] healthyQuantiles(double[] fpfs) {
    Quantiles known = lastAsked;
    if (known == null || known.fpfs != fpfs) {
      known =
          new Quantiles(
              fpfs, Arrays.stream(fpfs).map(fpf -> upperQuantile(Group.HEALTHY, fpf)).toArray());
      lastAsked = known;
    }
    return known.errors;
  }

  /** Working-scale values of a group are tied if they differ by this or less. */
  double tieWidth(Group group, LocationScale at) {
    // A mean that dwarfs the scale rounds the markers by more than the usual width.
    return Math.max(
        at.scale() * (group == Group.HEALTHY ? healthyTies : diseasedTies),
        4 * Math.ulp(at.mean()));
  }

  double shareAbove(Group group, LocationScale at, double marker) {
    return law(group).shareAbove(at.standardise(marker));
  }
}
