package io.robroc.roc;

import io.robroc.regression.RegressionFit;
import io.robroc.residuals.ResidualDistribution;
import io.robroc.rows.Block;
import java.io.Serializable;
import java.util.Arrays;

/** One group by one estimator: its regression, and the distribution of its errors. */
public record GroupFit(RegressionFit regression, ResidualDistribution residuals)
    implements Serializable {
  /** The weight of each row, which is zero for the rejected. */
  public double[] weights(Block block) {
    double[] weights = regression.standardisedResiduals(block);
    Arrays.setAll(weights, i -> residuals.weight(weights[i]));
    return weights;
  }

  public Spot[] spots(Block block) {
    double[] means = regression.means(block);
    double[] scales = regression.scales(block);
    Spot[] spots = new Spot[means.length];
    Arrays.setAll(spots, i -> new Spot(means[i], scales[i]));
    return spots;
  }
}
