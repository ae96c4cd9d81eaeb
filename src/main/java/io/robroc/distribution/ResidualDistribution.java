package io.robroc.distribution;

import io.robroc.data.Tally;
import io.robroc.settings.InputException;
import java.io.Serializable;

/** A group's standardised residuals, with and without the weights that a cut-off gives them. */
public final class ResidualDistribution implements Serializable {
  private final Tally tally;
  private final RejectionLimits limits;
  private final Weighting weighting;
  private final WeightedEcdf unweighted;
  private final WeightedEcdf weighted;
  private final long rejected;

  public ResidualDistribution(Tally tally, RejectionLimits limits, Weighting weighting) {
    this.tally = tally;
    this.limits = limits;
    this.weighting = weighting;
    unweighted = WeightedEcdf.of(tally, residual -> 1);
    weighted = Double.isInfinite(cutoff()) ? unweighted : WeightedEcdf.of(tally, this::weight);
    rejected = weighted == unweighted ? 0 : countRejected();
    if (weighted.size() == 0) {
      throw new InputException(
          "all_rejected", "the cut-off rejects every row. Raise --eta; the default is 2.5.");
    }
  }

  /** Every residual has the same weight. */
  public static ResidualDistribution plain(Tally residuals) {
    return new ResidualDistribution(residuals, RejectionLimits.NONE, Weighting.HARD);
  }

  public Tally tally() {
    return tally;
  }

  public RejectionLimits limits() {
    return limits;
  }

  public double cutoff() {
    return limits.nearer();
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
    double distance = residual - limits.centre();
    // Equal sides are tested first, since the sign goes either way at random.
    boolean lower = limits.below() != limits.above() && distance < 0;
    return weighting.weight(distance, lower ? limits.below() : limits.above());
  }

  public long rejected() {
    return rejected;
  }

  /** The share of the rows that were rejected on the side with this sign. */
  public double rejectedShare(int sign) {
    return sign > 0
        ? unweighted.shareAbove(limits.high() - 1e-8)
        : 1 - unweighted.shareAbove(limits.low() + 1e-8);
  }

  /** Those of them that may yet be sound: at most twice what the normal law has there. */
  public double soundBeyond(int sign) {
    return Math.min(
        rejectedShare(sign),
        2 * NormalLaw.INSTANCE.shareAbove(sign > 0 ? limits.high() : -limits.low()));
  }

  private long countRejected() {
    long count = 0;
    for (int i = 0; i < tally.size(); i++) {
      count += weight(tally.values()[i]) == 0 ? tally.counts()[i] : 0;
    }
    return count;
  }
}
