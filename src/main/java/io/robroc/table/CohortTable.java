package io.robroc.table;

import io.robroc.analysis.CohortModel;
import io.robroc.estimator.Estimator;
import io.robroc.inference.Credible;
import io.robroc.inference.Inference;
import io.robroc.inference.Quantity;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * A table with rows for each cohort and estimator.
 *
 * @param <V> the type of what a row holds
 */
final class CohortTable<V> extends Table<CohortTable.Row<V>> {
  static final String LIMITS =
      "The confidence limits, with `--bootstrap`; for `bayes`, credible limits";

  private final BiFunction<FittedCohort, Estimator, List<V>> values;
  private final boolean hasIntervals;

  /** One row, with its grid point if it has one, and its place among the estimator's rows. */
  record Row<V>(FittedCohort cohort, Estimator estimator, int point, int index, V value) {
    CohortModel model() {
      return cohort.model();
    }

    Optional<Inference> inference() {
      return cohort.result().resampled(estimator);
    }

    Optional<Credible> credible() {
      return Optional.ofNullable(cohort.result().credible().get(estimator));
    }
  }

  /** The function gives the rows; for a table of grid points, equally many for each in turn. */
  CohortTable(
      InputColumns input,
      String name,
      String oneRowForEach,
      BiFunction<FittedCohort, Estimator, List<V>> values) {
    super(name, oneRowForEach);
    this.values = values;
    hasIntervals = input.hasIntervals();
    input.addKeys(this, row -> row.cohort.key());
    text("estimator", "Its name", row -> row.estimator.name());
  }

  void addCovariates(InputColumns input) {
    input(input.covariates(), j -> row -> row.cohort.covariate(row.point, j));
  }

  /**
   * Where there are intervals, the limits of the quantity whose estimates are in the order of the
   * rows.
   */
  void interval(String column, Quantity quantity) {
    if (hasIntervals) {
      interval(
          column, LIMITS, row -> row.cohort.result().interval(row.estimator, quantity, row.index));
    }
  }

  void write(FittedCohort cohort, Estimator estimator, Sink sink) {
    List<V> all = values.apply(cohort, estimator);
    int perPoint = Math.max(1, all.size() / cohort.points().size());
    for (int index = 0; index < all.size(); index++) {
      sink.write(this, new Row<>(cohort, estimator, index / perPoint, index, all.get(index)));
    }
  }
}
