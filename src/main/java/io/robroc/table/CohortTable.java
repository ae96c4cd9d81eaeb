package io.robroc.table;

import io.robroc.analysis.CohortModel;
import io.robroc.estimator.Estimator;
import io.robroc.inference.Draws;
import io.robroc.inference.Estimate;
import io.robroc.inference.Figure;
import io.robroc.inference.Statistic;
import io.robroc.inference.Study;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * A table with rows for each cohort and estimator.
 *
 * @param <V> the type of what a row holds
 */
final class CohortTable<V> extends Table<CohortTable.Row<V>> {
  private static final String LIMITS =
      "The confidence limits, with `--bootstrap`; for `bayes`, credible limits";

  private final BiFunction<FittedCohort, Estimator, List<V>> values;
  private final Study study;

  private final List<Statistic> statistics;

  /** Those whose columns are still to be added. */
  private final List<Statistic> valuesLeft;

  private final List<Statistic> limitsLeft;

  /** One row, with its grid point if it has one, and its place among the estimator's rows. */
  record Row<V>(FittedCohort cohort, Estimator estimator, int point, int index, V value) {
    CohortModel model() {
      return cohort.model();
    }

    Optional<Draws> draws() {
      return cohort.result().draws(estimator);
    }

    /** Its place among the values of a statistic. */
    int index(Statistic statistic) {
      return statistic.scope() == Statistic.Scope.ADJUSTED ? 0 : index;
    }

    double value(int marker, Statistic statistic) {
      return cohort.result().value(marker, estimator, statistic, index(statistic));
    }

    Estimate estimate(Figure figure) {
      return cohort.result().estimate(estimator, figure, index(figure.statistic()));
    }
  }

  /**
   * The function gives the rows, in the order of the values of the statistics with these scopes.
   */
  CohortTable(
      InputColumns input,
      String name,
      String oneRowForEach,
      BiFunction<FittedCohort, Estimator, List<V>> values,
      Statistic.Scope... scopes) {
    super(name, oneRowForEach);
    this.values = values;
    study = input.study();
    statistics = Statistic.of(study.analysis(), scopes);
    valuesLeft = new ArrayList<>(statistics);
    limitsLeft = new ArrayList<>(study.hasIntervals() ? valuesLeft : List.of());
    input.addKeys(this, row -> row.cohort.key());
    text("estimator", "Its name", row -> row.estimator.name());
  }

  void addCovariates(InputColumns input) {
    input(input.covariates(), j -> row -> row.cohort.covariate(row.point, j));
  }

  /**
   * Places the columns of some statistics here. Those that are not placed go to the {@link #end}.
   */
  void values(Statistic... statistics) {
    Stream.of(statistics)
        .filter(valuesLeft::remove)
        .forEach(each -> number(each.column(), each.meaning(), row -> row.value(0, each)));
  }

  void limits(Statistic... statistics) {
    Stream.of(statistics)
        .filter(limitsLeft::remove)
        .forEach(
            each -> interval(each.column(), LIMITS, row -> row.estimate(Figure.of(each)).bounds()));
  }

  /** Adds all columns that its statistics still lack. */
  CohortTable<V> end() {
    for (Statistic statistic : statistics) {
      values(statistic);
      limits(statistic);
      if (study.hasIntervals()) {
        error(statistic.column(), row -> row.estimate(Figure.of(statistic)).bounds());
      }
    }
    return this;
  }

  void write(FittedCohort cohort, Estimator estimator, Sink sink) {
    List<V> all = values.apply(cohort, estimator);
    int perPoint = Math.max(1, all.size() / cohort.points().size());
    for (int index = 0; index < all.size(); index++) {
      sink.write(this, new Row<>(cohort, estimator, index / perPoint, index, all.get(index)));
    }
  }
}
