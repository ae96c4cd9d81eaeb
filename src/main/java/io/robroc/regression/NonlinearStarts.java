package io.robroc.regression;

import io.robroc.rows.Block;
import io.robroc.rows.Rows;
import java.util.random.RandomGenerator;

/**
 * Exact fits of a nonlinear mean to random subsets of as many rows as it has parameters. A subset
 * is fitted from the best candidate so far, or from a wild guess, so poor starting values only cost
 * a few of them.
 */
final class NonlinearStarts implements Starts {
  private static final int STEPS = 25;
  private static final double TOLERANCE = 1e-3;

  private final Block block;
  private final Objective squares;
  private final double[] given;
  private final RandomGenerator random;
  private int drawn;

  NonlinearStarts(Block block, MeanFunction mean, double[] given, RandomGenerator random) {
    this.block = block;
    this.given = given;
    this.random = random;
    squares = new Objective(mean, Loss.SQUARE, 1);
  }

  @Override
  public int count() {
    return SubsetFits.needed(given.length) + 16 * given.length;
  }

  @Override
  public double[] next(Shortlist best) {
    int turn = drawn++;
    if (turn == 0) {
      return given;
    }
    // Exploring comes first, so that the remaining subsets set out from a sound fit.
    boolean exploring = turn <= 16 * given.length || best.candidates().isEmpty();
    double[] from = exploring ? guess(turn) : best.candidates().get(0).coefficients();
    Block subset =
        block.select(random.ints(0, block.size()).distinct().limit(given.length).toArray());
    return Descent.minimise(Rows.of(subset), squares, from, TOLERANCE, STEPS).coefficients();
  }

  /** Mostly smaller than the given values: a descent escapes from flat means better than steep. */
  private double[] guess(int turn) {
    if (turn % 4 == 1) {
      return given;
    }
    double[] guess = new double[given.length];
    for (int j = 0; j < guess.length; j++) {
      double size = given[j] == 0 || random.nextInt(3) == 0 ? 1 : given[j];
      double sign = random.nextInt(4) == 0 ? -1 : 1;
      guess[j] = sign * size * Math.pow(10, random.nextDouble(-3, 2));
    }
    return guess;
  }
}
