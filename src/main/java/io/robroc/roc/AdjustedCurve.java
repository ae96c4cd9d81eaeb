package io.robroc.roc;

import io.robroc.data.Bisection;
import io.robroc.data.Block;
import io.robroc.distribution.ErrorLaw;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The covariate-adjusted ROC curve: the weighted share of the diseased who lie above the threshold
 * for their own covariates. Without ties that is the ECDF of their placement values. As on every
 * other curve, a marker at the threshold is not positive, and a tie adds one half to the area.
 */
public final class AdjustedCurve implements Serializable {
  private final double[] thresholds;

  /** Element k is the weight of the rows that lie above exactly the last k thresholds. */
  private final double[] weightByRank;

  private double area;

  /** An empty curve over ascending false positive fractions. */
  public AdjustedCurve(LocationScaleRoc model, double[] fpfs) {
    thresholds = model.healthyQuantiles(fpfs);
    weightByRank = new double[fpfs.length + 1];
  }

  /** Adds diseased rows as their design sees them, with the healthy spot at each. */
  public void add(LocationScaleRoc model, LocationScale[] locationScales, Block asDiseased) {
    ErrorLaw healthy = model.law(Group.HEALTHY);
    double[] weights = model.fit(Group.DISEASED).weights(asDiseased);
    for (int i = 0; i < locationScales.length; i++) {
      double z = locationScales[i].standardise(asDiseased.response()[i]);
      double tieWidth =
          model.tieWidth(Group.HEALTHY, locationScales[i]) / locationScales[i].scale();
      area += weights[i] * (1 - healthy.midShareAbove(z, tieWidth));
      // The thresholds descend, so those below the marker are the last ones.
      weightByRank[
              thresholds.length
                  - Bisection.first(thresholds.length, k -> z > thresholds[k] + tieWidth)] +=
          weights[i];
    }
  }

  public void merge(AdjustedCurve other) {
    area += other.area;
    Arrays.setAll(weightByRank, k -> weightByRank[k] + other.weightByRank[k]);
  }

  /** Whether any row with weight was added. */
  public boolean isDefined() {
    return Arrays.stream(weightByRank).sum() > 0;
  }

  public double auc() {
    return Math.min(1, area / Arrays.stream(weightByRank).sum());
  }

  /** The true positive fraction at each false positive fraction. */
  public double[] tpfs() {
    double[] tpfs = new double[thresholds.length];
    double positive = 0;
    for (int k = 0; k < tpfs.length; k++) {
      positive += weightByRank[tpfs.length - k];
      tpfs[k] = positive;
    }
    double total = positive + weightByRank[0];
    return Arrays.stream(tpfs).map(weight -> weight / total).toArray();
  }
}
