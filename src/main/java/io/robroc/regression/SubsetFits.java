package io.robroc.regression;

import io.robroc.data.Block;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * Exact fits to random subsets of as many rows as there are coefficients. A subset grows row by
 * row, and a row that depends on those before it is passed over (Koller and Stahel's (2017)
 * nonsingular subsampling), so a rare factor level never makes one fail.
 */
final class SubsetFits implements StartingPoints {
  /** The share of a row that must be left after elimination for it to count as independent. */
  private static final double INDEPENDENCE = 1e-9;

  private static final int MAX_TRIES = 1000;

  private final Block block;
  private final RandomGenerator random;
  private final int width;
  private final int[] order;

  /** The chosen rows in echelon form with pivots of 1, each followed by its response. */
  private final double[][] echelon;

  private final int[] pivots;
  private final double heaviest;
  private int remaining;

  SubsetFits(Block block, RandomGenerator random) {
    this.block = block;
    this.random = random;
    width = block.width();
    order = new int[block.size()];
    Arrays.setAll(order, i -> i);
    echelon = new double[width][width + 1];
    pivots = new int[width];
    double[] weights = block.givenWeights();
    heaviest = weights == null ? 1 : Arrays.stream(weights).max().orElse(1);
    remaining = needed(width);
  }

  /**
   * The number of subsets that gives a clean one with probability {@code 1 - 1e-6} when half the
   * rows are outliers. That grows as {@code 2^width}, so wide models get what time allows.
   */
  static int needed(int width) {
    double certain = Math.log(1e-6) / Math.log1p(-Math.pow(0.5, width));
    double affordable = Math.max(200, Math.min(5000, 100_000.0 / width));
    return (int) Math.ceil(Math.min(certain, affordable));
  }

  @Override
  public int count() {
    return needed(width);
  }

  @Override
  public boolean hasNext() {
    return remaining > 0;
  }

  /** A coefficient that no row determines is zero. */
  @Override
  public double[] next(BestCandidates best) {
    remaining--;
    int chosen = 0;
    for (int drawn = 0; drawn < order.length && chosen < width; drawn++) {
      int pick = pick(drawn);
      int row = order[pick];
      order[pick] = order[drawn];
      order[drawn] = row;
      if (eliminate(row, chosen)) {
        chosen++;
      }
    }
    double[] coefficients = new double[width];
    for (int k = chosen - 1; k >= 0; k--) {
      double rest = echelon[k][width];
      for (int later = k + 1; later < chosen; later++) {
        rest -= echelon[k][pivots[later]] * coefficients[pivots[later]];
      }
      coefficients[pivots[k]] = rest;
    }
    return coefficients;
  }

  /** One of the rows that are left, with a chance in proportion to any sample weight. */
  private int pick(int drawn) {
    double[] weights = block.givenWeights();
    for (int tries = 1; ; tries++) {
      int pick = drawn + random.nextInt(order.length - drawn);
      if (weights == null
          || weights[order[pick]] == heaviest
          || tries == MAX_TRIES
          || random.nextDouble(heaviest) < weights[order[pick]]) {
        return pick;
      }
    }
  }

  /** Reduces a row by those already chosen, and tells whether anything is left of it. */
  private boolean eliminate(int row, int chosen) {
    double[] values = echelon[chosen];
    double size = 0;
    for (int j = 0; j < width; j++) {
      values[j] = block.columns()[j][row];
      size = Math.max(size, Math.abs(values[j]));
    }
    values[width] = block.response()[row];
    for (int k = 0; k < chosen; k++) {
      double lead = values[pivots[k]];
      if (lead != 0) {
        double[] earlier = echelon[k];
        // Vectors.addTo is compiled for long arrays, and is slow to start.
        for (int j = 0; j <= width; j++) {
          values[j] -= lead * earlier[j];
        }
        values[pivots[k]] = 0;
      }
    }
    int pivot = 0;
    double largest = 0;
    for (int j = 0; j < width; j++) {
      if (Math.abs(values[j]) > largest) {
        largest = Math.abs(values[j]);
        pivot = j;
      }
    }
    pivots[chosen] = pivot;
    double inverse = 1 / values[pivot];
    for (int j = 0; j <= width; j++) {
      values[j] *= inverse;
    }
    return largest > INDEPENDENCE * size;
  }
}
