package io.robroc.table;

import io.robroc.estimator.Estimator;
import io.robroc.estimator.FittedRoc;
import io.robroc.inference.Inference;
import io.robroc.inference.Quantity;

/**
 * One row of one estimator's results.
 *
 * @param point its grid point, in a table that has them
 * @param index its place among the table's rows for the estimator, which is that of its intervals
 * @param <V> the type of what it holds
 */
record FitRow<V>(FittedCohort cohort, Estimator estimator, int point, int index, V value) {
  Inference.Bounds interval(Quantity quantity) {
    return cohort.inference().interval(estimator, quantity, index);
  }

  FittedRoc fit() {
    return cohort.model().fit(estimator);
  }
}
