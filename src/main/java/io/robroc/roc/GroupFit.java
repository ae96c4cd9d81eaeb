package io.robroc.roc;

import io.robroc.data.Block;
import io.robroc.distribution.ResidualDistribution;
import io.robroc.regression.RegressionFit;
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

  public LocationScale[] locationScales(Block block) {
    double[] means = regression.means(block);
    double[] scales = regression.scales(block);
    LocationScale[] locationScales = new LocationScale[means.length];
    Arrays.setAll(locationScales, i -> new LocationScale(means[i], scales[i]));
    return locationScales;
  }
}
