package io.robroc.sampling;

import io.robroc.data.Bisection;
import io.robroc.distribution.NormalLaw;
import io.robroc.distribution.ResidualDistribution;
import io.robroc.roc.ByGroup;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.numbers.gamma.RegularizedBeta;

/**
 * Limits from counting one group's rows. They hold where few rows decide, and where a bootstrap,
 * which cannot draw beyond its sample, is too sure.
 *
 * @param rows how many independent rows would tell as much
 * @param resampled the share of them that a bootstrap works on
 * @param trimmed the shares of sound rows that a cut-off may have rejected, in the lower tail and
 *     in the upper
 */
public record Counting(double rows, double resampled, double level, Bounds trimmed) {
  /** With so many rows on each side of a figure, the other methods hold their level. */
  private static final double ENOUGH = 10;

  /** A bias of so many standard errors costs an interval a point of its level. */
  private static final double BIAS = 0.3;

  private static final int STEPS = 1 << 30;

  /**
   * Whether few rows lie on one side of a threshold that this share passes: few in all, or few
   * beside those that were trimmed.
   */
  public boolean isFew(double share) {
    double side = Math.min(share, 1 - share);
    return rows * resampled * side < ENOUGH
        || (share < 0.5 ? trimmed.upper() : trimmed.lower()) > BIAS * Math.sqrt(side / rows);
  }

  /** With what the cut-off of some residuals may have trimmed. */
  public Counting of(ResidualDistribution residuals) {
    return new Counting(
        rows, resampled, level, new Bounds(residuals.soundBeyond(-1), residuals.soundBeyond(1)));
  }

  /** At a threshold that this share of all rows passes, which caps what was trimmed beyond it. */
  public Counting at(double ofAllRows) {
    return new Counting(
        rows,
        resampled,
        level,
        new Bounds(Math.min(trimmed.lower(), 1 - ofAllRows), Math.min(trimmed.upper(), ofAllRows)));
  }

  /** For where nothing else gives limits, however many the rows. */
  public Counting alone() {
    return new Counting(rows, 0, level, trimmed);
  }

  /** Those of its rows that make up a share. */
  public Counting part(double share) {
    return new Counting(rows * share, resampled, level, trimmed);
  }

  /** Clopper and Pearson's (1934) limits. */
  public Bounds share(double share) {
    return new Bounds(
        least(share * (1 - trimmed.lower())), 1 - least((1 - share) * (1 - trimmed.upper())));
  }

  /**
   * The shares that pass the two order statistics between which a quantile lies, given the share
   * that passes it. They are 0 or 1 where no row bounds that side.
   */
  public Bounds ranks(double share) {
    return new Bounds(
            outerRank(share) - trimmed.upper(), 1 - outerRank(1 - share) + trimmed.lower())
        .asFractions();
  }

  /** The fewest rows among which one bounds the quantile that this share passes, on each side. */
  public double rowsToBound(double share) {
    return Math.ceil(Math.log(tail()) / Math.log1p(-Math.min(share, 1 - share)));
  }

  /** Newcombe's (2006) score limits of an AUC, if few rows lie in the overlap of the groups. */
  public static Bounds area(ByGroup<Counting> groups, double auc) {
    if (groups.both().stream()
        .noneMatch(group -> group.rows * group.resampled * Math.min(auc, 1 - auc) < ENOUGH / 2)) {
      return Bounds.UNKNOWN;
    }
    ByGroup<Double> rows = groups.map(Counting::rows);
    double z = NormalLaw.INSTANCE.quantile(1 - groups.healthy().tail());
    DoubleUnaryOperator least =
        seen ->
            seen
                * Bisection.first(
                    STEPS,
                    k ->
                        seen * (STEPS - k) / STEPS
                            < z * Math.sqrt(areaVariance(rows, seen * k / STEPS)))
                / STEPS;
    return new Bounds(least.applyAsDouble(auc), 1 - least.applyAsDouble(1 - auc));
  }

  /** Hanley and McNeil's (1982), in Newcombe's symmetric form. */
  public static double areaVariance(ByGroup<Double> rows, double auc) {
    double others = Math.max(0, (rows.healthy() + rows.diseased()) / 2 - 1);
    return auc
        * (1 - auc)
        * (1 + others * ((1 - auc) / (2 - auc) + auc / (1 + auc)))
        / (rows.healthy() * rows.diseased());
  }

  /** The chance of a miss on one side. */
  public double tail() {
    return (1 - level) / 2;
  }

  private double least(double share) {
    double count = share * rows;
    DoubleUnaryOperator excess =
        chance -> RegularizedBeta.value(chance, count, rows - count + 1) - tail();
    if (!(count > 0) || excess.applyAsDouble(share) <= 0) {
      return count <= 0 ? 0 : share;
    }
    return new BrentSolver(1e-9 * share).solve(1000, excess::applyAsDouble, 0, share);
  }

  private double outerRank(double share) {
    // The greatest rank for which the binomial chance of fewer rows beyond is within the tail.
    int rank =
        Bisection.first(
            (int) rows, count -> Beta.regularizedBeta(1 - share, rows - count, count + 1) > tail());
    // Every rule for quantiles gives the row of that rank at this share.
    return rank / (rows + 1);
  }
}
