package io.robroc.table;

import io.robroc.estimator.Estimator;
import java.util.List;
import java.util.function.BiFunction;

/**
 * A table of each cohort and estimator, and where its rows come from.
 *
 * @param values for a table of grid points, equally many for each in turn
 * @param <V> the type of what a row holds
 */
record CohortTable<V>(Table<FitRow<V>> table, BiFunction<FittedCohort, Estimator, List<V>> values) {
  static final String INTERVAL = "The confidence limits, with `--bootstrap`";

  void write(FittedCohort cohort, Estimator estimator, Table.Sink sink) {
    List<V> all = values.apply(cohort, estimator);
    int perPoint = Math.max(1, all.size() / cohort.points().size());
    for (int index = 0; index < all.size(); index++) {
      sink.write(table, new FitRow<>(cohort, estimator, index / perPoint, index, all.get(index)));
    }
  }
}
