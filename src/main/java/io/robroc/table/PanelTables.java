package io.robroc.table;

import io.robroc.estimator.Estimator;
import io.robroc.markers.AddedValue;
import io.robroc.markers.Combined;
import java.util.stream.Stream;

/** The tables that {@code combine} adds to those of a fit. */
final class PanelTables {
  private PanelTables() {}

  static CohortTable<?> combination(InputColumns input) {
    CohortTable<Combined.Weight> table =
        new CohortTable<>(
            input,
            "combination",
            "marker of the score",
            (cohort, estimator) ->
                of(cohort, estimator).flatMap(own -> own.weights().stream()).toList());
    table.text("marker", "Its column", row -> row.value().marker());
    table.number(
        "weight",
        "On its standardised residual. The score's spread within a group is about 1",
        row -> row.value().weight());
    ScreenTables.addModel(table, row -> row.value().scale(), row -> row.value().terms());
    table.flag("base", "Whether `--base` names it", row -> row.value().inBase());
    table.count("missing", "The rows that lack it", row -> row.value().missing());
    table.count(
        "rejected",
        "Its cells that their own group's cut-off set aside",
        row -> row.value().rejected());
    return table;
  }

  static CohortTable<?> addedValue(InputColumns input) {
    CohortTable<AddedValue> table =
        new CohortTable<>(
            input,
            "added_value",
            "cohort",
            (cohort, estimator) -> of(cohort, estimator).map(Combined.Summary::added).toList());
    table.number(
        "auc", "Of the score: adjusted, and cross-validated", row -> row.value().auc().value());
    table.interval("auc", "Its confidence limits", row -> row.value().auc().bounds());
    table.number(
        "auc_base",
        "The same for a score of `--base` alone; 0.5 without it",
        row -> row.value().baseAuc());
    table.number("difference", "`auc` less `auc_base`", row -> row.value().difference());
    table.interval("difference", "Its confidence limits", row -> row.value().bounds());
    table.number(
        "p_value",
        "Of the test that the other markers tell nothing beside the base",
        row -> row.value().pValue());
    return table;
  }

  /** A cohort has one score, which is its leading estimator's. */
  private static Stream<Combined.Summary> of(FittedCohort cohort, Estimator estimator) {
    return cohort.result().panel().stream()
        .filter(own -> estimator.equals(Estimator.leading(cohort.model().estimators())));
  }
}
