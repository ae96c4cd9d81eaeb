package io.robroc.table;

import io.robroc.analysis.Centiles;
import io.robroc.calibration.Outside;
import io.robroc.inference.Estimate;
import io.robroc.inference.Figure;
import io.robroc.inference.Statistic;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The tables of reference limits. */
record LimitTables(InputColumns input) {

  CohortTable<?> limits() {
    Centiles centiles = input.study().analysis().centiles();
    int count = centiles.percents().length;
    CohortTable<Integer> table =
        new CohortTable<>(
            input,
            "limits",
            "estimator, grid point and centile",
            (cohort, estimator) ->
                IntStream.range(0, cohort.points().size() * count)
                    .mapToObj(k -> k % count)
                    .toList());
    Function<CohortTable.Row<Integer>, Estimate> limit =
        row ->
            row.cohort()
                .result()
                .estimate(
                    row.estimator(),
                    Figure.of(Statistic.THRESHOLD),
                    centiles.cell(row.point(), row.value()));
    table.addCovariates(input);
    table.number("centile", "In percent", row -> centiles.percents()[row.value()]);
    table.number(
        "limit",
        "In the marker's units. With `--marker-levels`, a level's place from 1",
        row -> limit.apply(row).value());
    table.interval("limit", "Its confidence limits", row -> limit.apply(row).bounds());
    table.flag(
        "extrapolated",
        "Outside the range of the rows",
        row -> row.model().isExtrapolated(row.cohort().points(), row.point()));
    if (input.study().hasIntervals()) {
      table.error("limit", row -> limit.apply(row).bounds());
    }
    return table;
  }

  CohortTable<?> verification() {
    CohortTable<Outside> table =
        new CohortTable<>(
            input,
            "verification",
            "estimator and stratum of the healthy",
            (cohort, estimator) -> cohort.result().calibration().outside(estimator));
    addOutside(table, CohortTable.Row::value);
    return table;
  }

  static <R> void addOutside(Table<R> table, Function<R, Outside> outside) {
    String counts = "Those below and above their limits, whatever their weights";
    table.text(
        "stratum",
        "`all`, a third of a numeric covariate, or a level",
        row -> outside.apply(row).both().stratum());
    table.count("n", "Its rows, the rejected ones too", row -> outside.apply(row).both().rows());
    table.count("low", counts, row -> outside.apply(row).low());
    table.count("high", counts, row -> outside.apply(row).high());
    table.number(
        "outside",
        "The share of both; out of sample with `--cross-validate`, and in `validate`",
        row -> outside.apply(row).both().flagged());
    table.interval(
        "outside",
        "As those of `flagged` in `calibration`",
        row -> outside.apply(row).both().bounds());
  }
}
