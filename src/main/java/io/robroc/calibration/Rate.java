package io.robroc.calibration;

import io.robroc.distribution.NormalLaw;
import io.robroc.sampling.Bounds;
import io.robroc.sampling.Counting;
import io.robroc.sampling.DesignMean;
import io.robroc.sampling.Freedom;
import java.io.Serializable;
import org.apache.commons.math3.special.Beta;

/**
 * The share of a stratum's healthy rows that the threshold for a false positive fraction flags.
 *
 * @param independentRows how many independent rows would tell as much
 * @param bounds Wilson's (1927) limits for so many, or those of {@link Counting} where they are
 *     wider
 */
public record Rate(
    String stratum, double fpf, long rows, double flagged, double independentRows, Bounds bounds)
    implements Serializable {
  static Rate of(String stratum, double fpf, DesignMean flags, Freedom freedom, double level) {
    double share = Math.min(1, flags.value());
    double z = NormalLaw.INSTANCE.quantile((1 + level) / 2);
    double independent = freedom.discounted(flags.independentRows(), level);
    double pull = z * z / independent;
    double half = Math.sqrt(pull * share * (1 - share) + pull * pull / 4);
    Counting counting = freedom.counting(flags.rows(), 1, level);
    return new Rate(
        stratum,
        fpf,
        flags.rows(),
        share,
        independent,
        new Bounds((share + pull / 2 - half) / (1 + pull), (share + pull / 2 + half) / (1 + pull))
            .outer(counting.isFew(share) ? counting.share(share) : Bounds.UNKNOWN)
            .asFractions());
  }

  public boolean isOverall() {
    return stratum.equals(Strata.ALL);
  }

  /**
   * The binomial chance of a share that lies so far from the nominal one on its side, or further.
   */
  double tailChance() {
    return tailChance(fpf, independentRows);
  }

  /** The same from another share, and for so many rows. */
  double tailChance(double expected, double size) {
    double count = flagged * size;
    return flagged > expected
        ? Beta.regularizedBeta(expected, count, size - count + 1)
        : Beta.regularizedBeta(1 - expected, size - count, count + 1);
  }
}
