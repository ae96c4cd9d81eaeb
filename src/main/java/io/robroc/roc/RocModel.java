package io.robroc.roc;

import io.robroc.residuals.QuantileRule;
import io.robroc.residuals.WeightedEcdf;
import java.io.Serializable;
import java.util.Arrays;

/** Both groups by one estimator: all that a curve needs but the means at its covariate point. */
public final class RocModel implements Serializable {
  private final GroupFit healthy;
  private final GroupFit diseased;
  private final QuantileRule quantileRule;
  private final double tieWidth;

  public RocModel(GroupFit healthy, GroupFit diseased, QuantileRule quantileRule) {
    this.healthy = healthy;
    this.diseased = diseased;
    this.quantileRule = quantileRule;
    tieWidth = Math.max(usualWidth(healthy), usualWidth(diseased));
  }

  /**
   * Values within 1e-9 scales are tied. One wild value can inflate a least-squares scale until that
   * ties distinct measurements, so the width is also held to 1e-6 of the interquartile range, as
   * far as rounding allows.
   */
  private static double usualWidth(GroupFit fit) {
    WeightedEcdf residuals = fit.residuals().unweighted();
    double spread =
        residuals.quantile(0.75, QuantileRule.INVERSE)
            - residuals.quantile(0.25, QuantileRule.INVERSE);
    return fit.regression().scale() * Math.max(1e-14, Math.min(1e-9, 1e-6 * spread));
  }

  public GroupFit fit(Group group) {
    return group == Group.HEALTHY ? healthy : diseased;
  }

  public QuantileRule quantileRule() {
    return quantileRule;
  }

  /** Working-scale values near this mean are tied if they differ by this or less. */
  public double tieWidth(double mean) {
    // A mean that dwarfs the scale rounds the markers by more than the usual width.
    return Math.max(tieWidth, 4 * Math.ulp(mean));
  }

  public RocCurve curve(double healthyMean, double diseasedMean) {
    return new RocCurve(this, healthyMean, diseasedMean);
  }

  /** The healthy residual that is the threshold, at any covariates, for each ascending fraction. */
  public double[] healthyQuantiles(double[] fpfs) {
    return Arrays.stream(fpfs)
        .map(fpf -> healthy.residuals().weighted().quantile(1 - fpf, quantileRule))
        .toArray();
  }
}
