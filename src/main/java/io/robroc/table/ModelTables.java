package io.robroc.table;

import io.robroc.distribution.RejectionLimits;
import io.robroc.distribution.ResidualDistribution;
import io.robroc.estimator.Estimator;
import io.robroc.estimator.EstimatorFamily;
import io.robroc.estimator.Estimators;
import io.robroc.estimator.FittedRoc;
import io.robroc.estimator.Residuals;
import io.robroc.inference.Credible;
import io.robroc.inference.Draws;
import io.robroc.inference.Figure;
import io.robroc.inference.Statistic;
import io.robroc.roc.Group;
import io.robroc.settings.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The tables that describe a cohort's fits, and those that test them. */
record ModelTables(InputColumns input) {
  private static final String GROUP = "`healthy` or `diseased`";
  private static final String LIMITS =
      "Residuals at or beyond these are rejected. They differ in size only with `--tails separate`";

  private record Fit(
      Group group, RejectionLimits limits, long rejected, FittedRoc.Convergence end) {}

  CohortTable<?> coefficients() {
    CohortTable<FittedRoc.Coefficient> table =
        new CohortTable<>(
            input,
            "coefficients",
            "estimator, group and term",
            (cohort, estimator) -> cohort.model().coefficients(estimator),
            Statistic.Scope.TERM);
    addTerms(table, CohortTable.Row::value);
    return table.end();
  }

  static <R> void addTerms(Table<R> table, Function<R, FittedRoc.Coefficient> coefficient) {
    table.text("group", GROUP, row -> coefficient.apply(row).group());
    table.text("term", "As R names it", row -> coefficient.apply(row).term());
  }

  CohortTable<?> fits(List<Estimator> estimators) {
    CohortTable<Fit> table =
        new CohortTable<>(
            input, "fits", "estimator and group", ModelTables::groupFits, Statistic.Scope.GROUP);
    table.text("group", GROUP, row -> Wording.label(row.value().group));
    table.count("n", "Its rows, the rejected ones too", row -> row.model().rows(row.value().group));
    table.values(Statistic.SCALE);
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
    table.limits(Statistic.SCALE);
    if (input.study().hasIntervals()) {
      table.text(
          "interval_method",
          "With `--bootstrap`, its kind; for `bayes`, `" + Credible.METHOD + "`",
          row -> row.draws().map(Draws::method).orElse(null));
      table.count(
          "draws",
          "Its draws; for `bayes`, those that are kept",
          row -> row.draws().map(Draws::count).orElse(null));
    }
    if (input.study().resampling().isBootstrap()) {
      table.count(
          "failed_draws",
          "Those without a fit",
          row ->
              row.estimator().is(Estimator.Trait.POSTERIOR)
                  ? null
                  : row.draws().map(own -> own.count() - own.numbers().size()).orElseThrow());
    }
    for (EstimatorFamily.Figure figure : Estimators.figures(estimators)) {
      table.number(
          figure.name(),
          figure.meaning(),
          row -> row.model().fit(row.estimator()).figures(row.value().group).get(figure.name()));
    }
    table.number(
        "design_df",
        "The degrees of freedom that widen the limits; null for independent rows",
        row -> row.draws().map(Draws::freedom).orElse(row.cohort().result().freedom().degrees()));
    return table.end();
  }

  CohortTable<?> tests() {
    CohortTable<Draws.Test> table =
        new CohortTable<>(
            input,
            "tests",
            "estimator and term, with `--bootstrap`",
            (cohort, estimator) ->
                cohort.result().draws(estimator).map(Draws::tests).orElse(List.of()));
    table.text("term", "`overall`, a term or a covariate", row -> row.value().term());
    table.number("statistic", "About 1 if it has no effect", row -> row.value().statistic());
    table.number("p_value", "Of no effect on accuracy", row -> row.value().pValue());
    return table;
  }

  CohortTable<?> comparison() {
    CohortTable<Integer> table =
        new CohortTable<>(
            input,
            "comparison",
            "estimator and grid point, from `compare`",
            (cohort, estimator) -> IntStream.range(0, cohort.points().size()).boxed().toList());
    table.addCovariates(input);
    addComparison(table, "", Statistic.AUC);
    addError(table, "", Statistic.AUC);
    if (input.study().analysis().partialArea() != null) {
      addComparison(table, "partial_auc_", Statistic.PARTIAL_AUC);
      addError(table, "partial_auc_", Statistic.PARTIAL_AUC);
    }
    return table;
  }

  CohortTable<?> rocComparison() {
    return atFractions("roc_comparison", "fpf", input.study().analysis().fpfs(), Statistic.TPF);
  }

  CohortTable<?> thresholdsComparison() {
    return atFractions(
        "thresholds_comparison", "tpf", input.study().analysis().tpfs(), Statistic.TARGET_FPF);
  }

  private CohortTable<?> atFractions(
      String name, String asked, double[] fractions, Statistic statistic) {
    CohortTable<Double> table =
        new CohortTable<>(
            input,
            name,
            "estimator, grid point and `--" + asked + "`, from `compare`",
            (cohort, estimator) ->
                IntStream.range(0, cohort.points().size() * fractions.length)
                    .mapToObj(k -> fractions[k % fractions.length])
                    .toList());
    table.addCovariates(input);
    table.number(asked, "The fraction asked for", CohortTable.Row::value);
    addComparison(table, "", statistic);
    addError(table, "", statistic);
    return table;
  }

  CohortTable<?> adjustedComparison() {
    CohortTable<Integer> table =
        new CohortTable<>(
            input,
            "adjusted_comparison",
            "estimator's adjusted curves, from `compare`",
            (cohort, estimator) -> List.of(0));
    addComparison(table, "", Statistic.ADJUSTED_AUC);
    table.text("transform", "That of the marker", row -> row.model().transform().label());
    table.text(
        "transform_against",
        "That of the second marker",
        row -> row.cohort().result().fitted().models().get(1).transform().label());
    addError(table, "", Statistic.ADJUSTED_AUC);
    return table;
  }

  private static void addError(CohortTable<?> table, String prefix, Statistic statistic) {
    table.error(prefix + "difference", row -> row.estimate(Figure.difference(statistic)).bounds());
  }

  private static void addComparison(CohortTable<?> table, String prefix, Statistic statistic) {
    Figure gap = Figure.difference(statistic);
    table.number(statistic.column(), "That of the marker", row -> row.value(0, statistic));
    table.number(statistic.column() + "_against", "The second's", row -> row.value(1, statistic));
    table.number(
        prefix + "difference", "The first less the second", row -> row.estimate(gap).value());
    table.interval(
        prefix + "difference", "Its confidence limits", row -> row.estimate(gap).bounds());
    table.number(
        prefix + "p_value", "Two-sided, for no difference", row -> row.estimate(gap).pValue());
  }

  private static List<Fit> groupFits(FittedCohort cohort, Estimator estimator) {
    FittedRoc fit = cohort.model().fit(estimator);
    List<Fit> fits = new ArrayList<>();
    for (Group group : cohort.analysis().groups()) {
      Optional<ResidualDistribution> errors = fit.residuals(group).map(Residuals::distribution);
      fits.add(
          new Fit(
              group,
              errors.map(ResidualDistribution::limits).orElse(RejectionLimits.NONE),
              errors.map(ResidualDistribution::rejected).orElse(0L),
              fit.convergence(group)));
    }
    return fits;
  }
}
