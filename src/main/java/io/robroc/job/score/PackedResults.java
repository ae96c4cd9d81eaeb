package io.robroc.job.score;

import io.robroc.analysis.Scorer;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The results of many rows in columns, since millions of waiting objects would occupy the
 * collector.
 */
final class PackedResults {
  private static final int NUMBERS = 4;

  private final double[] numbers;
  private final BitSet positive = new BitSet();
  private final BitSet extrapolated = new BitSet();
  private final Scorer.@Nullable Unscored[] problems;

  PackedResults(int rows) {
    numbers = new double[NUMBERS * rows];
    problems = new Scorer.Unscored[rows];
  }

  void set(int row, Scorer.Result result) {
    if (result instanceof Scorer.Score score) {
      int first = NUMBERS * row;
      numbers[first] = score.z();
      numbers[first + 1] = score.placement();
      numbers[first + 2] = score.threshold();
      numbers[first + 3] = score.auc();
      positive.set(row, score.positive());
      extrapolated.set(row, score.extrapolated());
    } else {
      problems[row] = (Scorer.Unscored) result;
    }
  }

  Scorer.Result[] get(int from, int count) {
    Scorer.Result[] results = new Scorer.Result[count];
    Arrays.setAll(results, k -> get(from + k));
    return results;
  }

  private Scorer.Result get(int row) {
    int first = NUMBERS * row;
    Scorer.Unscored problem = problems[row];
    return problem != null
        ? problem
        : new Scorer.Score(
            numbers[first],
            numbers[first + 1],
            numbers[first + 2],
            positive.get(row),
            numbers[first + 3],
            extrapolated.get(row));
  }
}
