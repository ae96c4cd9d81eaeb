package io.robroc.table;

import io.robroc.analysis.Decision;
import io.robroc.calibration.Rate;
import io.robroc.estimator.Estimator;
import io.robroc.inference.Draws;
import io.robroc.inference.Mixing;
import io.robroc.inference.Statistic;
import io.robroc.inference.Statistic.Scope;
import io.robroc.roc.OperatingPoint;
import io.robroc.roc.RocCurve;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;

/** The tables that describe a cohort's curves. */
record CurveTables(InputColumns input) {

  static final String AS_GIVEN = "As given; with `--marker-levels`, the level's place from 1";
  private static final String ALL_ROWS = "What the threshold flags when rejected rows count too";

  /** A fraction that was asked for, and the point of the curve that has it. */
  private record Target(double fraction, OperatingPoint at) {}

  CohortTable<?> roc() {
    CohortTable<Target> table =
        new CohortTable<>(
            input,
            "roc",
            "estimator, grid point and `--fpf`",
            (cohort, estimator) ->
                targets(cohort, estimator, cohort.analysis().fpfs(), RocCurve::atFpf),
            Scope.FPF);
    table.addCovariates(input);
    table.number("fpf", "The false positive fraction asked for", row -> row.value().fraction);
    table.values(Statistic.TPF, Statistic.THRESHOLD);
    addAllRows(table, "", Target::at);
    table.limits(Statistic.TPF, Statistic.THRESHOLD);
    return table.end();
  }

  CohortTable<?> thresholds() {
    CohortTable<Target> table =
        new CohortTable<>(
            input,
            "thresholds",
            "estimator, grid point and `--tpf`, if given",
            (cohort, estimator) ->
                targets(cohort, estimator, cohort.analysis().tpfs(), RocCurve::atTpf),
            Scope.TPF);
    table.addCovariates(input);
    table.number("tpf", "The sensitivity asked for", row -> row.value().fraction);
    table.values(Statistic.TARGET_FPF, Statistic.TARGET_THRESHOLD);
    table.number("tpf_achieved", "The threshold's sensitivity", row -> row.value().at.tpf());
    addAllRows(table, "", Target::at);
    table.limits(Statistic.TARGET_FPF, Statistic.TARGET_THRESHOLD);
    return table.end();
  }

  CohortTable<?> summary() {
    CohortTable<Optional<OperatingPoint>> table =
        new CohortTable<>(
            input,
            "summary",
            "estimator and grid point",
            (cohort, estimator) -> cohort.result().estimates(estimator).youden(),
            Scope.POINT);
    Statistic[] first = {
      Statistic.AUC, Statistic.YOUDEN, Statistic.YOUDEN_THRESHOLD, Statistic.PARTIAL_AUC
    };
    table.addCovariates(input);
    table.values(first);
    table.flag(
        "extrapolated",
        "Outside a group's range",
        row -> row.model().isExtrapolated(row.cohort().points(), row.point()));
    addAllRows(table, "youden_", Optional::orElseThrow);
    table.limits(first);
    if (input.study().resampling().isBootstrap()) {
      table.interval(
          "auc_band",
          "Limits for all points at once",
          row -> atPoint(row, Draws::band).orElse(null));
    }
    table.values(Statistic.BEST_THRESHOLD);
    table.limits(Statistic.BEST_THRESHOLD);
    if (input.study().analysis().hasPosterior()) {
      table.number(
          "r_hat",
          "Of `bayes`: the largest split R-hat among the point's figures",
          row -> atPoint(row, Draws::mixing).map(Mixing::rHat).orElse(null));
      table.number(
          "effective_draws",
          "Their smallest effective sample size",
          row -> atPoint(row, Draws::mixing).map(Mixing::effectiveDraws).orElse(null));
    }
    return table.end();
  }

  CohortTable<?> accuracy() {
    CohortTable<Decision.Accuracy> table =
        new CohortTable<>(
            input,
            "accuracy",
            "estimator, grid point and `--threshold`, if given",
            (cohort, estimator) ->
                cohort
                    .result()
                    .estimates(estimator)
                    .curves()
                    .flatMap(
                        curve ->
                            cohort
                                .result()
                                .cohort()
                                .decision()
                                .accuracy(curve, cohort.analysis().scale())
                                .stream())
                    .toList(),
            Scope.THRESHOLD);
    Statistic[] first =
        EnumSet.range(Statistic.SENSITIVITY, Statistic.NPV).toArray(Statistic[]::new);
    table.addCovariates(input);
    table.number("threshold", AS_GIVEN, row -> row.value().threshold());
    table.values(first);
    table.number("sensitivity_all_rows", ALL_ROWS, row -> row.value().at().tpfAllRows());
    table.number("specificity_all_rows", ALL_ROWS, row -> 1 - row.value().at().fpfAllRows());
    table.limits(first);
    return table.end();
  }

  CohortTable<?> adjusted() {
    CohortTable<Double> table =
        new CohortTable<>(
            input,
            "adjusted",
            "estimator and `--fpf`",
            (cohort, estimator) ->
                cohort.result().cohort().adjusted().containsKey(estimator)
                    ? Arrays.stream(cohort.analysis().fpfs()).boxed().toList()
                    : List.of(),
            Scope.ADJUSTED_FPF,
            Scope.ADJUSTED);
    table.number("fpf", "The false positive fraction asked for", CohortTable.Row::value);
    table.values(Statistic.ADJUSTED_TPF, Statistic.ADJUSTED_AUC);
    table.limits(Statistic.ADJUSTED_TPF, Statistic.ADJUSTED_AUC);
    return table.end();
  }

  CohortTable<?> calibration() {
    CohortTable<Rate> table =
        new CohortTable<>(
            input,
            "calibration",
            "estimator, stratum of the healthy and fraction",
            (cohort, estimator) -> cohort.result().calibration().of(estimator));
    addRates(table, CohortTable.Row::value);
    if (input.study().isComparison()) {
      String meaning = "From `compare`, the same for the second marker";
      table.number(
          "flagged_against", meaning, row -> ofSecond(row).map(Rate::flagged).orElse(null));
      table.interval(
          "flagged_against", meaning, row -> ofSecond(row).map(Rate::bounds).orElse(null));
    }
    return table;
  }

  private static Optional<Rate> ofSecond(CohortTable.Row<Rate> row) {
    return row.cohort().result().calibrations().get(1).of(row.estimator()).stream()
        .filter(
            rate -> rate.stratum().equals(row.value().stratum()) && rate.fpf() == row.value().fpf())
        .findFirst();
  }

  /** The columns of a calibration table. */
  static <R> void addRates(Table<R> table, Function<R, Rate> rate) {
    table.text(
        "stratum",
        "`all`, a third of a numeric covariate, or a level",
        row -> rate.apply(row).stratum());
    table.number(
        "fpf",
        "The nominal fraction; in a fit, 0.01, 0.05, 0.1 or 0.2",
        row -> rate.apply(row).fpf());
    table.count("n", "Its healthy rows, the rejected ones too", row -> rate.apply(row).rows());
    table.number(
        "flagged",
        "The share of them that pass their threshold; out of sample with `--cross-validate`",
        row -> rate.apply(row).flagged());
    table.interval(
        "flagged",
        "Wilson's limits, widened for few rows, `--cluster` and weights; in a fit, always at 95%",
        row -> rate.apply(row).bounds());
  }

  private static <V> void addAllRows(
      CohortTable<V> table, String prefix, Function<V, OperatingPoint> at) {
    table.number(prefix + "fpf_all_rows", ALL_ROWS, row -> at.apply(row.value()).fpfAllRows());
    table.number(prefix + "tpf_all_rows", ALL_ROWS, row -> at.apply(row.value()).tpfAllRows());
  }

  private static <T> Optional<T> atPoint(CohortTable.Row<?> row, Function<Draws, List<T>> each) {
    return row.draws().map(each).filter(all -> !all.isEmpty()).map(all -> all.get(row.point()));
  }

  private static List<Target> targets(
      FittedCohort cohort,
      Estimator estimator,
      double[] fractions,
      BiFunction<RocCurve, Double, OperatingPoint> point) {
    return cohort
        .result()
        .estimates(estimator)
        .curves()
        .flatMap(
            curve ->
                Arrays.stream(fractions)
                    .mapToObj(fraction -> new Target(fraction, point.apply(curve, fraction))))
        .toList();
  }
}
