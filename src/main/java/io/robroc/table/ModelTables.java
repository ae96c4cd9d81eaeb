package io.robroc.table;

import static java.util.Objects.requireNonNull;

import io.robroc.distribution.ResidualDistribution;
import io.robroc.estimator.FittedRoc;
import io.robroc.estimator.Residuals;
import io.robroc.inference.Comparison;
import io.robroc.inference.Inference;
import io.robroc.inference.Quantity;
import io.robroc.roc.Group;
import io.robroc.settings.Wording;
import java.util.List;
import java.util.function.Function;

/** The tables that describe a cohort's fits, and those that test them. */
record ModelTables(InputColumns input, boolean resampled) {
  private static final String GROUP = "`healthy` or `diseased`";
  private static final String LIMITS =
      "Residuals at or beyond these are rejected. They differ in size only with `--tails separate`";

  CohortTable<?> coefficients() {
    return new CohortTable<>(
        input
            .<FittedRoc.Coefficient>byEstimator("coefficients", "estimator, group and term")
            .text("group", GROUP, row -> row.value().group())
            .text("term", "As R names it", row -> row.value().term())
            .number("estimate", "On the working scale", row -> row.value().estimate())
            .onlyIf(
                resampled,
                table ->
                    table.interval(
                        "estimate",
                        CohortTable.INTERVAL,
                        row -> row.interval(Quantity.COEFFICIENT))),
        (cohort, estimator) -> cohort.model().fit(estimator).coefficients());
  }

  CohortTable<?> fits() {
    return new CohortTable<>(
        input
            .<Group>byEstimator("fits", "estimator and group")
            .text("group", GROUP, row -> Wording.label(row.value()))
            .count(
                "n",
                "Its rows, the rejected ones too",
                row -> row.cohort().model().group(row.value()).summary().count())
            .number(
                "scale",
                "That of the errors, on the working scale",
                row -> row.fit().residuals(row.value()).map(Residuals::scale).orElse(null))
            .number(
                "cutoff",
                "The nearer limit, in scales; null where nothing is rejected",
                ofResiduals(ResidualDistribution::cutoff))
            .count(
                "rejected",
                "The rows without weight",
                row ->
                    row.fit()
                        .residuals(row.value())
                        .map(own -> own.distribution().rejected())
                        .orElse(0L))
            .text(
                "transform",
                "The one that was used",
                row -> row.cohort().analysis().scale().transform().label())
            .flag(
                "converged",
                "Whether the fit reached a minimum",
                row -> row.fit().convergence(row.value()).converged())
            .count(
                "iterations",
                "The steps of its last descent",
                row -> row.fit().convergence(row.value()).iterations())
            .number("cutoff_low", LIMITS, ofResiduals(residuals -> residuals.limits().low()))
            .number("cutoff_high", LIMITS, ofResiduals(residuals -> residuals.limits().high()))
            .onlyIf(
                resampled,
                table ->
                    table
                        .interval(
                            "scale", CohortTable.INTERVAL, row -> row.interval(Quantity.SCALE))
                        .text(
                            "interval_method",
                            "The kind of bootstrap, if there is one",
                            row -> row.cohort().inference().method())
                        .count(
                            "draws",
                            "Its draws",
                            row -> row.cohort().inference().resampling().draws())
                        .count(
                            "failed_draws",
                            "Those that gave no fit",
                            row -> row.cohort().inference().failures(row.estimator()))),
        (cohort, estimator) -> List.of(Group.values()));
  }

  CohortTable<?> tests() {
    return new CohortTable<>(
        input
            .<Inference.Test>byEstimator("tests", "estimator and term; with `--bootstrap`")
            .text("term", "`overall`, a term or a covariate", row -> row.value().term())
            .number(
                "statistic",
                "About 1 if accuracy does not depend on it",
                row -> row.value().statistic())
            .number("p_value", "Of that hypothesis", row -> row.value().pValue()),
        (cohort, estimator) -> cohort.inference().tests(estimator));
  }

  CohortTable<?> comparison() {
    return new CohortTable<>(
        compared(input.byPoint("comparison", "estimator and grid point; from `compare`")),
        (cohort, estimator) ->
            Comparison.of(cohort.inference(), estimator).subList(0, cohort.points().size()));
  }

  CohortTable<?> adjustedComparison() {
    return new CohortTable<>(
        compared(
                input.byEstimator(
                    "adjusted_comparison", "estimator, for its adjusted curves; from `compare`"))
            .text(
                "transform",
                "That of the marker",
                row -> row.cohort().analysis().scale().transform().label())
            .text(
                "transform_against",
                "That of the second marker",
                row ->
                    requireNonNull(row.cohort().result().against())
                        .model()
                        .analysis()
                        .scale()
                        .transform()
                        .label()),
        (cohort, estimator) ->
            List.of(Comparison.of(cohort.inference(), estimator).get(cohort.points().size())));
  }

  private static Table<FitRow<Comparison>> compared(Table<FitRow<Comparison>> table) {
    return table
        .number("auc", "That of the marker", row -> row.value().auc())
        .number(
            "auc_against",
            "That of the second marker",
            row -> row.value().auc() - row.value().difference())
        .number("difference", "The first less the second", row -> row.value().difference())
        .interval("difference", "Its confidence limits", row -> row.value().bounds())
        .number("p_value", "Two-sided, for no difference", row -> row.value().pValue());
  }

  private static Column.Value<FitRow<Group>> ofResiduals(
      Function<ResidualDistribution, Double> value) {
    return row ->
        row.fit().residuals(row.value()).map(Residuals::distribution).map(value).orElse(null);
  }
}
