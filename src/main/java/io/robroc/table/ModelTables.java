package io.robroc.table;

import static java.util.Objects.requireNonNull;

import io.robroc.distribution.RejectionLimits;
import io.robroc.distribution.ResidualDistribution;
import io.robroc.estimator.Estimator;
import io.robroc.estimator.EstimatorFamily;
import io.robroc.estimator.Estimators;
import io.robroc.estimator.FittedRoc;
import io.robroc.estimator.Residuals;
import io.robroc.inference.Area;
import io.robroc.inference.Credible;
import io.robroc.inference.Inference;
import io.robroc.inference.Quantity;
import io.robroc.inference.Study;
import io.robroc.roc.Group;
import io.robroc.settings.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The tables that describe a cohort's fits, and those that test them. */
record ModelTables(InputColumns input) {
  private static final String GROUP = "`healthy` or `diseased`";
  private static final String LIMITS =
      "Residuals at or beyond these are rejected. They differ in size only with `--tails separate`";

  /** One group's fit; its scale is NaN where it has no residuals. */
  private record Fit(
      Group group,
      double scale,
      RejectionLimits limits,
      long rejected,
      FittedRoc.Convergence end) {}

  private record Compared(double auc, Area gap) {}

  CohortTable<?> coefficients() {
    CohortTable<FittedRoc.Coefficient> table =
        new CohortTable<>(
            input,
            "coefficients",
            "estimator, group and term",
            (cohort, estimator) -> cohort.model().fit(estimator).coefficients());
    table.text("group", GROUP, row -> row.value().group());
    table.text("term", "As R names it", row -> row.value().term());
    table.number("estimate", "On the working scale", row -> row.value().estimate());
    table.interval("estimate", Quantity.COEFFICIENT);
    return table;
  }

  CohortTable<?> fits(List<Estimator> estimators) {
    CohortTable<Fit> table =
        new CohortTable<>(input, "fits", "estimator and group", ModelTables::groupFits);
    table.text("group", GROUP, row -> Wording.label(row.value().group));
    table.count("n", "Its rows, the rejected ones too", row -> row.model().rows(row.value().group));
    table.number("scale", "That of the errors, on the working scale", row -> row.value().scale);
    table.number(
        "cutoff",
        "The nearer limit, in scales; null where nothing is rejected",
        row -> row.value().limits.nearer());
    table.count("rejected", "The rows without weight", row -> row.value().rejected);
    table.text("transform", "The one that was used", row -> row.model().transform().label());
    table.flag("converged", "Whether it reached a minimum", row -> row.value().end.converged());
    table.count("iterations", "The steps of its last descent", row -> row.value().end.iterations());
    table.number("cutoff_low", LIMITS, row -> row.value().limits.low());
    table.number("cutoff_high", LIMITS, row -> row.value().limits.high());
    table.interval("scale", Quantity.SCALE);
    if (input.hasIntervals()) {
      table.text(
          "interval_method",
          "With `--bootstrap`, its kind; for `bayes`, `" + Credible.METHOD + "`",
          row ->
              row.credible()
                  .map(own -> Credible.METHOD)
                  .or(() -> row.inference().map(Inference::method))
                  .orElse(null));
      table.count(
          "draws",
          "Its draws; for `bayes`, those that are kept",
          row ->
              row.credible()
                  .map(Credible::draws)
                  .or(() -> row.inference().map(own -> own.resampling().draws()))
                  .orElse(null));
    }
    if (input.resampled()) {
      table.count(
          "failed_draws",
          "Those without a fit",
          row -> row.inference().map(own -> own.failures(row.estimator())).orElse(null));
    }
    for (EstimatorFamily.Figure figure : Estimators.figures(estimators)) {
      table.number(
          figure.name(),
          figure.meaning(),
          row -> row.model().fit(row.estimator()).figures(row.value().group).get(figure.name()));
    }
    return table;
  }

  CohortTable<?> tests() {
    CohortTable<Inference.Test> table =
        new CohortTable<>(
            input,
            "tests",
            "estimator and term, with `--bootstrap`",
            (cohort, estimator) ->
                cohort
                    .result()
                    .resampled(estimator)
                    .map(inference -> inference.tests(estimator))
                    .orElse(List.of()));
    table.text("term", "`overall`, a term or a covariate", row -> row.value().term());
    table.number("statistic", "About 1 if it has no effect", row -> row.value().statistic());
    table.number("p_value", "Of no effect on accuracy", row -> row.value().pValue());
    return table;
  }

  CohortTable<?> comparison() {
    CohortTable<Compared> table =
        new CohortTable<>(
            input,
            "comparison",
            "estimator and grid point, from `compare`",
            (cohort, estimator) ->
                IntStream.range(0, cohort.points().size())
                    .mapToObj(point -> compared(cohort, estimator, point))
                    .toList());
    table.addCovariates(input);
    addComparison(table);
    return table;
  }

  CohortTable<?> adjustedComparison() {
    CohortTable<Compared> table =
        new CohortTable<>(
            input,
            "adjusted_comparison",
            "estimator's adjusted curves, from `compare`",
            (cohort, estimator) -> List.of(compared(cohort, estimator, cohort.points().size())));
    addComparison(table);
    table.text("transform", "That of the marker", row -> row.model().transform().label());
    table.text(
        "transform_against",
        "That of the second marker",
        row -> requireNonNull(row.cohort().result().against()).model().transform().label());
    return table;
  }

  private static void addComparison(CohortTable<Compared> table) {
    table.number("auc", "That of the marker", row -> row.value().auc);
    table.number("auc_against", "The second's", row -> row.value().auc - row.value().gap.value());
    table.number("difference", "The first less the second", row -> row.value().gap.value());
    table.interval("difference", "Its confidence limits", row -> row.value().gap.bounds());
    table.number("p_value", "Two-sided, for no difference", row -> row.value().gap.pValue());
  }

  private static Compared compared(FittedCohort cohort, Estimator estimator, int index) {
    Study.Result result = cohort.result();
    return new Compared(result.cohort().auc(estimator, index), result.difference(estimator, index));
  }

  private static List<Fit> groupFits(FittedCohort cohort, Estimator estimator) {
    FittedRoc fit = cohort.model().fit(estimator);
    List<Fit> fits = new ArrayList<>();
    for (Group group : Group.values()) {
      Optional<ResidualDistribution> errors = fit.residuals(group).map(Residuals::distribution);
      fits.add(
          new Fit(
              group,
              fit.residuals(group).map(Residuals::scale).orElse(Double.NaN),
              errors.map(ResidualDistribution::limits).orElse(RejectionLimits.NONE),
              errors.map(ResidualDistribution::rejected).orElse(0L),
              fit.convergence(group)));
    }
    return fits;
  }
}
