package io.robroc.estimator.kernel;

import io.robroc.data.Vectors;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.stat.descriptive.moment.StandardDeviation;

/** One group's, in the covariate's units, and their choice by leaving out each subject in turn. */
record Bandwidths(double mean, double scale, boolean ofDraw) implements Serializable {

  /**
   * The candidates are the covariate's spread times {@code 2^(j / 2)}, for j from 4 down to -12.
   */
  private static final int CANDIDATES = 17;

  private interface Loss {
    double of(int row, int subject, double bandwidth);
  }

  Bandwidths(double mean, double scale) {
    this(mean, scale, false);
  }

  /**
   * Half as wide, which leaves a quarter of the smoothing bias: intervals would otherwise ignore it
   * (Hall, 1992).
   */
  Bandwidths forDraw() {
    return ofDraw ? this : new Bandwidths(mean / 2, scale / 2, true);
  }

  static Bandwidths choose(Smoother smoother, Points markers) {
    double[] xs = markers.xs();
    double mean =
        search(
            smoother,
            markers,
            true,
            (row, subject, h) ->
                smoother.size(markers.values()[row] - smoother.mean(markers, xs[row], h, subject)));
    Points sizes = ExactSmooth.errorSizes(smoother, markers, mean, new HashMap<>());
    double floor = markers.rounding();
    return new Bandwidths(
        mean,
        search(
            smoother,
            sizes,
            false,
            (row, subject, g) ->
                smoother.scaleLoss(
                    sizes.values()[row],
                    smoother.scale(sizes, sizes.xs()[row], g, subject, floor))));
  }

  /** The best bandwidth falls as the fifth root of the rows. None goes below the least. */
  Bandwidths forRowsTimes(double factor, double least) {
    double shrink = Math.pow(factor, -0.2);
    return new Bandwidths(Math.max(least, mean * shrink), Math.max(least, scale * shrink));
  }

  private static double search(Smoother smoother, Points points, boolean ofMean, Loss loss) {
    double spread = points.spread();
    double[] candidates = new double[CANDIDATES];
    double[][] losses = new double[CANDIDATES][];
    int best = 0;
    for (int k = 0; k < CANDIDATES; k++) {
      candidates[k] = spread * Math.pow(2, 2 - k / 2.0);
      losses[k] = losses(points, loss, candidates[k]);
      best = isLower(losses[k], losses[best]) ? k : best;
    }
    if (smoother.robust()) {
      return candidates[ofMean ? widestAsGood(losses, best) : best];
    }
    if (best == 0 || best == CANDIDATES - 1) {
      return candidates[best];
    }
    double centre = candidates[best];
    double step = Math.log(2) / 2;
    return centre
        * Math.exp(
            new BrentOptimizer(1e-9, 1e-4)
                .optimize(
                    new MaxEval(200),
                    GoalType.MINIMIZE,
                    new SearchInterval(-step, step, 0),
                    new UnivariateObjectiveFunction(
                        log -> Vectors.sum(losses(points, loss, centre * Math.exp(log)))))
                .getPoint());
  }

  /** That of each subject. */
  private static double[] losses(Points points, Loss loss, double bandwidth) {
    return points.totals(
        IntStream.range(0, points.size())
            .mapToDouble(row -> loss.of(row, points.subjects()[row], bandwidth))
            .toArray());
  }

  /** By more than rounding. A scale of zero makes a loss NaN, which is the highest. */
  private static boolean isLower(double[] losses, double[] others) {
    double score = Vectors.sum(losses);
    return Double.isFinite(score) && !(Vectors.sum(others) <= score + 1e-12 * Math.abs(score));
  }

  /**
   * Within a standard error of the best, since absolute losses are too rough to trust their least.
   */
  private static int widestAsGood(double[][] losses, int best) {
    for (int k = 0; k < best; k++) {
      // As shares, whose squares neither overflow nor vanish in any unit.
      double total = Math.max(Double.MIN_NORMAL, Vectors.sum(losses[best]));
      double[] excess =
          Arrays.stream(Vectors.moved(losses[k], -1, losses[best]))
              .map(loss -> loss / total)
              .toArray();
      if (Vectors.sum(excess)
          <= new StandardDeviation().evaluate(excess) * Math.sqrt(excess.length)) {
        return k;
      }
    }
    return best;
  }
}
