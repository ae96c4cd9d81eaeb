package io.robroc.regression;

import io.robroc.data.Accumulator;
import io.robroc.data.Block;
import io.robroc.data.Rows;
import io.robroc.data.Vectors;
import java.io.Serializable;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The M-scale of residuals (Huber, 1981): the s that solves {@code sum(rho(r_i / s)) = target}.
 *
 * @param target half the residual degrees of freedom
 * @param floor a scale below this is rounding error, and counts as zero
 * @param lastStep a step in {@code log s} this short ends the search
 */
public record MScale(double target, double floor, double lastStep) {
  /** Newton's method converges quadratically, so a step this short leaves an error near 1e-14. */
  private static final double LAST_STEP = 1e-7;

  private static final int MAX_STEPS = 200;

  static MScale of(long rows, int coefficients, double floor) {
    return new MScale(0.5 * (rows - coefficients), floor, LAST_STEP);
  }

  /** That of half of the rows, where the values of the other half are zero. */
  public static double ofHalf(Rows rows, Rows.Values values) {
    return new MScale(0.25 * (double) rows.count(), 1e-10, LAST_STEP).solve(rows, values, 1);
  }

  /** That of residuals whose weights sum to one. */
  public static double ofShares(double[] residuals, double[] shares, double floor, double guess) {
    return new MScale(0.5, floor, LAST_STEP).solve(residuals, shares, guess);
  }

  /** The loss whose mean over the residuals is least at their M-scale. */
  public static double loss(double residual, double scale) {
    double z = Math.pow(residual / (scale * Bisquare.HALF_BREAKDOWN.tuning()), 2);
    return (Math.log(scale) / 2)
        + (z < 1 ? z * (1.5 - z * (0.75 - z / 6)) : 11.0 / 12 + Math.log(z) / 2);
  }

  /** Good to about three digits, which is enough to rank trial fits. */
  MScale rough() {
    return new MScale(target, floor, 0.05);
  }

  /** Whether the scale of these residuals is below a bound; far cheaper than finding it. */
  boolean isBelow(double[] residuals, double @Nullable [] weights, double bound) {
    if (weights != null) {
      return Sums.of(residuals, weights, bound).loss < target;
    }
    double reduction = Bisquare.HALF_BREAKDOWN.reduction(bound);
    return residuals.length - LoopChoice.forLength(residuals.length).cubes(residuals, reduction)
        < target;
  }

  double solve(double[] residuals, double @Nullable [] weights, double guess) {
    return solve(scale -> Sums.of(residuals, weights, scale), guess);
  }

  double solve(Rows rows, MeanFunction mean, double[] coefficients, double guess) {
    return solve(
        rows,
        block -> mean.residuals(block, coefficients, Scratch.ofSize(block.size()).residuals()),
        guess);
  }

  private double solve(Rows rows, Rows.Values residuals, double guess) {
    return solve(scale -> rows.fold(() -> new Pass(residuals, scale)).sums, guess);
  }

  /** Newton's method on {@code log s}, kept inside a bracket. Infinite where there is no root. */
  private double solve(DoubleFunction<Sums> sumsAt, double guess) {
    double lowest = Math.log(floor);
    double below = Double.NEGATIVE_INFINITY;
    double above = Double.POSITIVE_INFINITY;
    double position = Math.max(lowest, Math.log(guess));
    double reach = 1;
    for (int i = 0; i < MAX_STEPS && above - below > 1e-14; i++) {
      Sums sums = sumsAt.apply(Math.exp(position));
      double excess = sums.loss() - target;
      if (Double.isNaN(excess)) {
        return Double.POSITIVE_INFINITY;
      } else if (excess > 0) {
        below = position;
      } else if (position <= lowest) {
        return 0;
      } else {
        above = position;
      }
      double step = excess / sums.decline();
      if (Math.abs(step) < lastStep) {
        return Math.exp(position + step);
      }
      if (!(Math.abs(step) <= reach)) {
        step = excess > 0 ? reach : -reach;
        reach *= 2;
      }
      position = Math.max(lowest, position + step);
      if (position <= below || position >= above) {
        position = (below + above) / 2;
      }
    }
    return Math.exp(position);
  }

  /** The sum of rho, and how fast it falls as {@code log s} grows. */
  record Sums(double loss, double decline) implements Serializable {

    static Sums of(double[] residuals, double @Nullable [] weights, double scale) {
      double reduction = Bisquare.HALF_BREAKDOWN.reduction(scale);
      Loops loops = LoopChoice.forLength(residuals.length);
      if (weights == null) {
        return of(residuals.length, loops.powers(residuals, reduction));
      }
      Scratch each = Bisquare.powers(residuals, reduction);
      return of(
          Vectors.sum(weights),
          new Loops.Powers(
              loops.dot(each.weights(), weights), loops.dot(each.products(), weights)));
    }

    private static Sums of(double rows, Loops.Powers powers) {
      return new Sums(rows - powers.cubes(), 6 * (powers.squares() - powers.cubes()));
    }

    Sums plus(Sums other) {
      return new Sums(loss + other.loss, decline + other.decline);
    }
  }

  /** The sums over all rows. */
  static final class Pass implements Accumulator<Pass> {
    private final transient Rows.Values residuals;
    private final double scale;
    private Sums sums = new Sums(0, 0);

    Pass(Rows.Values residuals, double scale) {
      this.residuals = residuals;
      this.scale = scale;
    }

    @Override
    public void add(Block block) {
      sums = sums.plus(Sums.of(residuals.apply(block), block.givenWeights(), scale));
    }

    @Override
    public void merge(Pass other) {
      sums = sums.plus(other.sums);
    }

    Sums sums() {
      return sums;
    }
  }
}
