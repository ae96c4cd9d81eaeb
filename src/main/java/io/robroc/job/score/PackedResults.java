package io.robroc.job.score;

import io.robroc.analysis.Centiles;
import io.robroc.analysis.Scorer;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The results of many rows in columns, since millions of waiting objects would occupy the
 * collector.
 */
final class PackedResults {
  private static final int NUMBERS = 5;

  private final double[] numbers;
  private final BitSet positive = new BitSet();
  private final BitSet extrapolated = new BitSet();
  private final Scorer.@Nullable Unscored[] problems;

  /** Null for all rows, unless they are held against reference limits. */
  private final Centiles.@Nullable Side[] sides;

  PackedResults(int rows) {
    numbers = new double[NUMBERS * rows];
    problems = new Scorer.Unscored[rows];
    sides = new Centiles.Side[rows];
  }

  void set(int row, Scorer.Result result) {
    if (result instanceof Scorer.Score score) {
      put(row, score.z(), score.placement(), score.threshold(), score.auc(), score.marker());
      positive.set(row, score.positive());
      extrapolated.set(row, score.extrapolated());
    } else if (result instanceof Scorer.Flagged flagged) {
      put(row, flagged.z(), flagged.centile(), flagged.low(), flagged.high());
      sides[row] = flagged.side();
      extrapolated.set(row, flagged.extrapolated());
    } else {
      problems[row] = (Scorer.Unscored) result;
    }
  }

  private void put(int row, double... values) {
    System.arraycopy(values, 0, numbers, NUMBERS * row, values.length);
  }

  Scorer.Result[] get(int from, int count) {
    Scorer.Result[] results = new Scorer.Result[count];
    Arrays.setAll(results, k -> get(from + k));
    return results;
  }

  private Scorer.Result get(int row) {
    int first = NUMBERS * row;
    Scorer.Unscored problem = problems[row];
    Centiles.Side side = sides[row];
    if (side != null) {
      return new Scorer.Flagged(
          numbers[first],
          numbers[first + 1],
          numbers[first + 2],
          numbers[first + 3],
          side,
          extrapolated.get(row));
    }
    return problem != null
        ? problem
        : new Scorer.Score(
            numbers[first + 4],
            numbers[first],
            numbers[first + 1],
            numbers[first + 2],
            positive.get(row),
            numbers[first + 3],
            extrapolated.get(row));
  }
}
