package io.robroc.residuals;

import io.robroc.problem.InputException;
import io.robroc.rows.Tally;
import io.robroc.text.Decimals;
import java.io.Serializable;

/** A group's standardised residuals, with and without the weights that a cut-off gives them. */
public final class ResidualDistribution implements Serializable {
  private final Tally tally;
  private final double cutoff;
  private final Weighting weighting;
  private final WeightedEcdf unweighted;
  private final WeightedEcdf weighted;

  public ResidualDistribution(Tally tally, double cutoff, Weighting weighting) {
    this.tally = tally;
    this.cutoff = cutoff;
    this.weighting = weighting;
    unweighted = WeightedEcdf.of(tally, residual -> 1);
    weighted =
        cutoff == Double.POSITIVE_INFINITY
            ? unweighted
            : WeightedEcdf.of(tally, residual -> weighting.weight(residual, cutoff));
  }

  /** Every residual has the same weight. */
  public static ResidualDistribution plain(Tally residuals) {
    return new ResidualDistribution(residuals, Double.POSITIVE_INFINITY, Weighting.HARD);
  }

  /** Weighted by the {@link AdaptiveCutoff}. */
  public static ResidualDistribution adaptive(Tally residuals, double eta, Weighting weighting) {
    ResidualDistribution distribution =
        new ResidualDistribution(residuals, AdaptiveCutoff.of(residuals, eta), weighting);
    if (distribution.weighted.size() == 0) {
      throw new InputException(
          "all_rejected",
          "--eta " + Decimals.exact(eta) + " rejects every row. Raise it; the default is 2.5.");
    }
    return distribution;
  }

  public Tally tally() {
    return tally;
  }

  /** Infinite where nothing is rejected. */
  public double cutoff() {
    return cutoff;
  }

  public Weighting weighting() {
    return weighting;
  }

  public WeightedEcdf weighted() {
    return weighted;
  }

  /** All rows alike, the rejected ones too. */
  public WeightedEcdf unweighted() {
    return unweighted;
  }

  public double weight(double residual) {
    return weighting.weight(residual, cutoff);
  }

  public long rejected() {
    long rejected = 0;
    for (int i = 0; i < tally.size(); i++) {
      rejected += weighting.weight(tally.values()[i], cutoff) == 0 ? tally.counts()[i] : 0;
    }
    return rejected;
  }
}
