package io.robroc.distribution;

import io.robroc.data.ExactRegion;
import io.robroc.data.Rows;
import io.robroc.data.Tally;
import io.robroc.distribution.AdaptiveCutoff.Signs;
import io.robroc.regression.MScale;
import io.robroc.settings.InputException;
import java.io.Serializable;
import java.util.List;

/** How the robust estimator weights its residuals. */
public record Rejection(AdaptiveCutoff cutoff, Weighting weighting, Rejection.Tails tails)
    implements Serializable {

  /** Whether the two sides of the residuals share their scale and their cut-off. */
  public enum Tails {
    BOTH,
    SEPARATE
  }

  /** The weighted distribution of the rows' residuals. */
  public ResidualDistribution apply(Rows rows, Rows.Values residuals) {
    if (tails == Tails.SEPARATE) {
      return separately(rows, residuals);
    }
    Tally tally = rows.tally(residuals, cutoff.region(Signs.BOTH));
    return new ResidualDistribution(
        tally, RejectionLimits.around(cutoff.of(tally, Signs.BOTH)), weighting);
  }

  private ResidualDistribution separately(Rows rows, Rows.Values residuals) {
    double median = rows.tally(residuals, ExactRegion.MEDIAN).median();
    List<Double> scales =
        rows.together(
            List.of(-1, 1),
            sign -> MScale.ofHalf(rows, residuals.then(r -> Math.max(0, sign * (r - median)))));
    double lower = scales.get(0);
    double upper = scales.get(1);
    if (lower == 0 || upper == 0) {
      throw new InputException(
          "zero_scale",
          "the scale of one tail is zero, since many residuals equal their median. Use --tails"
              + " both.");
    }
    Tally sided =
        rows.tally(
            residuals.then(r -> (r - median) / (r < median ? lower : upper)),
            cutoff.region(Signs.NEGATIVE, Signs.POSITIVE));
    return new ResidualDistribution(
        sided.map(u -> median + u * (u < 0 ? lower : upper)),
        new RejectionLimits(
            median,
            lower * cutoff.of(sided, Signs.NEGATIVE),
            upper * cutoff.of(sided, Signs.POSITIVE)),
        weighting);
  }
}
