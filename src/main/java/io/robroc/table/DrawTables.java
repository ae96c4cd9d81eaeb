package io.robroc.table;

import io.robroc.estimator.Estimator;
import io.robroc.inference.Figure;
import io.robroc.inference.Statistic;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** The tables of {@code --keep-draws}. */
record DrawTables(InputColumns input) {
  /** One of the values of a statistic, and the place of a draw among those that did not fail. */
  private record Drawn(int index, int place) {}

  CohortTable<?> summary() {
    CohortTable<Drawn> table =
        start("summary_draws", "grid point", (cohort, estimator) -> cohort.points().size());
    table.addCovariates(input);
    return withDraws(table, Statistic.Scope.POINT);
  }

  CohortTable<?> coefficients() {
    CohortTable<Drawn> table =
        start(
            "coefficient_draws",
            "group, term",
            (cohort, estimator) -> cohort.model().coefficients(estimator).size());
    ModelTables.addTerms(
        table, row -> row.model().fit(row.estimator()).coefficients().get(row.value().index));
    return withDraws(table, Statistic.Scope.TERM);
  }

  private CohortTable<Drawn> start(
      String name, String each, BiFunction<FittedCohort, Estimator, Integer> values) {
    return new CohortTable<>(
        input,
        name,
        "estimator, " + each + " and draw, with `--keep-draws`",
        (cohort, estimator) -> {
          int draws = cohort.result().draws(estimator).map(own -> own.numbers().size()).orElse(0);
          return IntStream.range(0, values.apply(cohort, estimator) * draws)
              .mapToObj(k -> new Drawn(k / draws, k % draws))
              .toList();
        });
  }

  private CohortTable<?> withDraws(CohortTable<Drawn> table, Statistic.Scope scope) {
    table.count(
        "draw",
        "From 1. One that failed has no rows",
        row -> row.draws().orElseThrow().numbers().get(row.value().place));
    for (Statistic statistic : Statistic.of(input.study().analysis(), scope)) {
      table.number(
          statistic.column(),
          "Its value in that draw",
          row ->
              row.draws()
                  .orElseThrow()
                  .of(Figure.of(statistic), row.value().index)
                  .kept()[row.value().place]);
    }
    return table;
  }
}
