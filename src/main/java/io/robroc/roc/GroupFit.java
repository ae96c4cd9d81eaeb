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

  MarkerDistribution weightedAt(double mean) {
    return new MarkerDistribution(mean, regression.scale(), residuals.weighted());
  }

  MarkerDistribution unweightedAt(double mean) {
    return new MarkerDistribution(mean, regression.scale(), residuals.unweighted());
  }
}
