package io.robroc.simulation;

import io.robroc.inference.Draws;
import io.robroc.inference.Figure;
import io.robroc.inference.Statistic;
import io.robroc.inference.Study;
import io.robroc.settings.InputException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Scores a replication's intervals and tests against the truth. */
record Coverage(double[] aucs, double[] thresholds) {
  /** What it needs drawn. */
  static final List<Statistic> STATISTICS =
      List.of(Statistic.AUC, Statistic.THRESHOLD, Statistic.CONTRASTS);

  /** The measures of one estimator; those over the grid are shares of its points. */
  Map<Scores.Measure, Double> of(Draws draws, Study study) {
    double size = 1 - study.resampling().level() + 1e-12;
    Map<Scores.Measure, Double> measures = new EnumMap<>(Scores.Measure.class);
    measures.put(
        Scores.Measure.AUC_COVERAGE,
        share(aucs.length, i -> draws.interval(Statistic.AUC, i).holds(aucs[i])));
    measures.put(
        Scores.Measure.THRESHOLD_COVERAGE,
        share(thresholds.length, k -> draws.interval(Statistic.THRESHOLD, k).holds(thresholds[k])));
    if (!draws.band().isEmpty()) {
      if (Double.isNaN(draws.band().get(0).lower())) {
        throw new InputException("failed_draws", "most bootstrap draws failed.");
      }
      measures.put(
          Scores.Measure.BAND_COVERAGE,
          Math.floor(share(aucs.length, i -> draws.band().get(i).holds(aucs[i]))));
    }
    draws.tests().stream()
        .findFirst()
        .ifPresent(
            overall ->
                measures.put(Scores.Measure.TEST_REJECTION, overall.pValue() <= size ? 1.0 : 0.0));
    if (study.isComparison()) {
      measures.put(
          Scores.Measure.COMPARISON_REJECTION,
          share(aucs.length, i -> draws.of(Figure.difference(Statistic.AUC), i).pValue() <= size));
    }
    return measures;
  }

  private static double share(int count, IntPredicate test) {
    return IntStream.range(0, count).filter(test).count() / (double) count;
  }
}
