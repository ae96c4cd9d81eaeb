package io.robroc.regression;

import io.robroc.data.Block;
import io.robroc.data.Rows;
import java.util.random.RandomGenerator;

/**
 * Exact fits of a nonlinear mean to random subsets of as many rows as it has parameters. A subset
 * is fitted from the best candidate so far, and after a failure from a wild guess, so poor starting
 * values cost time and nothing else.
 */
final class NonlinearStarts implements StartingPoints {
  private static final int STEPS = 20;
  private static final double TOLERANCE = 1e-3;

  private final Block block;
  private final Objective squares;
  private final double[] given;
  private final int wanted;
  private final RandomGenerator random;
  private int tried;
  private int exact;
  private boolean guessNext;

  NonlinearStarts(
      Block block, MeanFunction mean, double[] given, int wanted, RandomGenerator random) {
    this.block = block;
    this.given = given;
    this.wanted = wanted;
    this.random = random;
    squares = new Objective(mean, Loss.SQUARE, 1);
  }

  @Override
  public int count() {
    return wanted;
  }

  @Override
  public boolean hasNext() {
    return exact < wanted && tried < 2 * wanted + 100 * given.length;
  }

  @Override
  public double[] next(BestCandidates best) {
    if (tried++ == 0) {
      return given;
    }
    // Some guesses are made in any case, since a subset may have several exact fits.
    boolean guessing = guessNext || best.candidates().isEmpty() || tried % 16 == 0;
    double[] from = guessing ? guess() : best.candidates().get(0).coefficients();
    Descent.Outcome outcome = Descent.minimise(Rows.of(subset()), squares, from, TOLERANCE, STEPS);
    boolean solved = outcome.converged() && outcome.rank() == given.length;
    exact += solved ? 1 : 0;
    guessNext = !solved && (!guessing || exact == 0);
    return outcome.coefficients();
  }

  /** One row from each of as many strata, so that the rows differ. */
  private Block subset() {
    int[] rows = new int[given.length];
    for (int j = 0; j < rows.length; j++) {
      rows[j] = j + rows.length * random.nextInt((block.size() - j - 1) / rows.length + 1);
    }
    return block.select(rows);
  }

  /** Mostly smaller than the given values: a descent escapes from flat means better than steep. */
  private double[] guess() {
    double[] guess = new double[given.length];
    for (int j = 0; j < guess.length; j++) {
      double size = given[j] == 0 || random.nextInt(3) == 0 ? 1 : given[j];
      double sign = random.nextInt(4) == 0 ? -1 : 1;
      guess[j] = sign * size * Math.pow(10, random.nextDouble(-3, 2));
    }
    return guess;
  }
}
