package io.robroc.roc;

import io.robroc.data.Bisection;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The covariate-adjusted ROC curve (Janes and Pepe, 2009), {@code P(1 - F_H(Y_D | X_D) <= p)}: the
 * weighted share of the diseased who lie above the threshold for their own covariates. Without ties
 * that is the ECDF of their placement values. As on every other curve, a marker at the threshold is
 * not positive, and a tie adds one half to the area.
 */
public final class AdjustedCurve implements Serializable {

  /** Element k is the weight of the rows that lie above exactly the last k thresholds. */
  private final double[] weightByRank;

  private double area;

  /** An empty curve over so many ascending false positive fractions. */
  public AdjustedCurve(int fractions) {
    weightByRank = new double[fractions + 1];
  }

  /** Adds diseased rows, each with its weight. */
  public void add(Placements rows, double[] weights) {
    for (int i = 0; i < weights.length; i++) {
      int row = i;
      area += weights[row] * (1 - rows.midPlacement(row));
      // The thresholds descend, so those below the marker are the last ones.
      weightByRank[fractions() - Bisection.first(fractions(), k -> rows.isPositive(row, k))] +=
          weights[row];
    }
  }

  /**
   * The same for a curve that joins its corners. A row that is tied with some of the healthy
   * becomes positive evenly over their share, so the area under the curve is its {@link #auc}.
   */
  public void addJoined(Placements rows, double[] weights, double[] fpfs) {
    for (int row = 0; row < weights.length; row++) {
      double above = rows.placement(row);
      double tied = 2 * (rows.midPlacement(row) - above);
      area += weights[row] * (1 - above - tied / 2);
      double passed = 0;
      for (int k = 0; k < fpfs.length && passed < 1; k++) {
        double share =
            fpfs[k] >= above + tied ? 1 : fpfs[k] <= above ? 0 : (fpfs[k] - above) / tied;
        weightByRank[fpfs.length - k] += weights[row] * (share - passed);
        passed = share;
      }
      weightByRank[0] += weights[row] * (1 - passed);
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
    double[] tpfs = new double[fractions()];
    double positive = 0;
    for (int k = 0; k < tpfs.length; k++) {
      positive += weightByRank[tpfs.length - k];
      tpfs[k] = positive;
    }
    double total = positive + weightByRank[0];
    return Arrays.stream(tpfs).map(weight -> weight / total).toArray();
  }

  private int fractions() {
    return weightByRank.length - 1;
  }
}
