package io.robroc.calibration;

import io.robroc.analysis.CohortModel;
import io.robroc.data.Rows;
import io.robroc.estimator.Estimator;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The share of all healthy rows, rejected ones included, that each estimator's thresholds flag.
 *
 * @param folds zero where the rows are those that were fitted
 */
public record Calibration(Map<Estimator, List<Rate>> rates, int folds) implements Serializable {
  /** The fraction that the console shows and the warning concerns. */
  public static final double USUAL = 0.05;

  static final double[] FPFS = {0.01, USUAL, 0.1, 0.2};

  /**
   * Of a model on healthy rows with their markers in their own units, and with subjects if they are
   * clustered.
   */
  public static Calibration of(CohortModel model, Rows healthy, boolean clustered) {
    Strata strata = new Strata(model, healthy);
    return of(model.estimators(), count(model, healthy, strata, clustered), strata, 0);
  }

  static Calibration of(
      List<Estimator> estimators, List<FlagCounts> counts, Strata strata, int folds) {
    Map<Estimator, List<Rate>> rates = new LinkedHashMap<>();
    IntStream.range(0, counts.size())
        .forEach(e -> rates.put(estimators.get(e), counts.get(e).rates(strata.labels())));
    return new Calibration(rates, folds);
  }

  /** For each of the model's estimators. */
  static List<FlagCounts> count(CohortModel model, Rows healthy, Strata strata, boolean clustered) {
    return healthy.together(
        model.estimators(),
        estimator -> healthy.fold(() -> new FlagCounts(model, estimator, strata, FPFS, clustered)));
  }

  public List<Rate> of(Estimator estimator) {
    return rates.getOrDefault(estimator, List.of());
  }

  /** The share of all rows at the {@link #USUAL} fraction. */
  public double usual(Estimator estimator) {
    return of(estimator).stream()
        .filter(rate -> rate.isOverall() && rate.fpf() == USUAL)
        .mapToDouble(Rate::flagged)
        .findFirst()
        .orElse(Double.NaN);
  }

  /** Which rows these are, in words. */
  public String rows() {
    return folds == 0 ? "healthy rows" : "unseen healthy rows (" + folds + " folds)";
  }
}
