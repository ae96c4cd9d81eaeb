package io.robroc.regression;

import io.robroc.data.Block;
import io.robroc.data.RandomStreams;
import io.robroc.data.Vectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A random part of the rows, on which most starts already show that they are far off. Its mean loss
 * errs with a standard deviation of at most {@code 0.5 / sqrt(ROWS)}, and a start is given up only
 * beyond four times that.
 */
final class SubsampleScreen {
  private static final int ROWS = 192;
  private static final int LEAST_ROWS_OF_ALL = 3 * ROWS;

  private final Block part;
  private final MeanFunction mean;
  private final double[] residuals = new double[ROWS];
  private final double leastCubes;

  private SubsampleScreen(Block all, MeanFunction mean, MScale scales) {
    this.mean = mean;
    // One row of each run, so that sorted rows are covered evenly.
    double run = all.size() / (double) ROWS;
    part =
        all.select(
            IntStream.range(0, ROWS)
                .map(k -> (int) ((k + RandomStreams.uniform(k)) * run))
                .toArray());
    leastCubes = ROWS * (1 - scales.target() / all.size() - 2 / Math.sqrt(ROWS));
  }

  /** Null where the rows are few, or have weights. */
  static @Nullable SubsampleScreen of(Block all, MeanFunction mean, MScale scales) {
    return all.size() < LEAST_ROWS_OF_ALL || all.givenWeights() != null
        ? null
        : new SubsampleScreen(all, mean, scales);
  }

  /** Whether the scale on all rows is all but sure to exceed a bound. */
  boolean rulesOut(double[] coefficients, double bound) {
    double[] values = mean.residuals(part, coefficients, residuals);
    double reduction = Bisquare.HALF_BREAKDOWN.reduction(bound);
    for (int i = 0; i < ROWS; i++) {
      double t = Bisquare.closeness(values[i] * reduction);
      values[i] = t * t * t;
    }
    return Vectors.sum(values) < leastCubes;
  }
}
