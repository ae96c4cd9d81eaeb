package io.robroc.simulation;

import io.robroc.estimator.Estimator;
import io.robroc.inference.Inference;
import io.robroc.inference.Quantity;
import io.robroc.settings.InputException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Scores a replication's intervals and tests against the truth. */
record Coverage(double[] aucs, double[] thresholds) {
  /** The measures of one estimator; those over the grid are shares of its points. */
  Map<Scores.Measure, Double> of(Inference inference, Estimator estimator, boolean compared) {
    List<Inference.Bounds> band = inference.band(estimator);
    if (Double.isNaN(band.get(0).lower())) {
      throw new InputException("failed_draws", "most bootstrap draws failed.");
    }
    double size = 1 - inference.resampling().level() + 1e-12;
    Map<Scores.Measure, Double> measures =
        of((quantity, index) -> inference.interval(estimator, quantity, index));
    measures.put(
        Scores.Measure.BAND_COVERAGE,
        Math.floor(share(aucs.length, i -> band.get(i).holds(aucs[i]))));
    inference.tests(estimator).stream()
        .findFirst()
        .ifPresent(
            overall ->
                measures.put(Scores.Measure.TEST_REJECTION, overall.pValue() <= size ? 1.0 : 0.0));
    if (compared) {
      measures.put(
          Scores.Measure.COMPARISON_REJECTION,
          share(aucs.length, i -> inference.difference(estimator, i).pValue() <= size));
    }
    return measures;
  }

  /** Those of any intervals, by their quantities and indices. */
  Map<Scores.Measure, Double> of(BiFunction<Quantity, Integer, Inference.Bounds> interval) {
    Map<Scores.Measure, Double> measures = new EnumMap<>(Scores.Measure.class);
    measures.put(
        Scores.Measure.AUC_COVERAGE,
        share(aucs.length, i -> interval.apply(Quantity.AUC, i).holds(aucs[i])));
    measures.put(
        Scores.Measure.THRESHOLD_COVERAGE,
        share(thresholds.length, k -> interval.apply(Quantity.THRESHOLD, k).holds(thresholds[k])));
    return measures;
  }

  private static double share(int count, IntPredicate test) {
    return IntStream.range(0, count).filter(test).count() / (double) count;
  }
}
