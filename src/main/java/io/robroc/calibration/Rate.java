package io.robroc.calibration;

import io.robroc.data.Vectors;
import io.robroc.distribution.NormalLaw;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Beta;

/**
 * The share of a stratum's healthy rows that the threshold for a false positive fraction flags.
 *
 * @param independentRows how many independent rows would tell as much
 */
public record Rate(String stratum, double fpf, long rows, double flagged, double independentRows)
    implements Serializable {
  /**
   * From the weight and the flagged weight of independent lots. Their variance gives Kish's (1965)
   * design effect.
   *
   * @param squaredWeights the sum over the rows
   */
  static Rate of(
      String stratum,
      double fpf,
      long rows,
      double squaredWeights,
      double[] weights,
      double[] flagged) {
    double total = Vectors.sum(weights);
    double share = Math.min(1, Vectors.sum(flagged) / total);
    long lots = Arrays.stream(weights).filter(weight -> weight > 0).count();
    double squares =
        IntStream.range(0, weights.length)
            .mapToDouble(lot -> Math.pow(flagged[lot] - share * weights[lot], 2))
            .sum();
    double byLots =
        lots < 2 || share == 0 || share == 1
            ? Double.POSITIVE_INFINITY
            : share * (1 - share) * total * total / (squares * (double) lots / (double) (lots - 1));
    return new Rate(stratum, fpf, rows, share, Math.min(total / squaredWeights * total, byLots));
  }

  public boolean isOverall() {
    return stratum.equals(Strata.ALL);
  }

  /** An end of Wilson's (1927) 95% interval: the lower for a side of -1, the upper for 1. */
  public double limit(int side) {
    double z = NormalLaw.INSTANCE.quantile(0.975);
    double pull = z * z / independentRows;
    double half = Math.sqrt(pull * flagged * (1 - flagged) + pull * pull / 4);
    return Math.max(0, Math.min(1, (flagged + pull / 2 + side * half) / (1 + pull)));
  }

  /**
   * The binomial chance of a share that lies so far from the nominal one on its side, or further.
   */
  double tailChance() {
    double count = flagged * independentRows;
    return flagged > fpf
        ? Beta.regularizedBeta(fpf, count, independentRows - count + 1)
        : Beta.regularizedBeta(1 - fpf, independentRows - count, count + 1);
  }
}
