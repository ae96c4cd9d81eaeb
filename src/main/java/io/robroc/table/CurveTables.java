package io.robroc.table;

import io.robroc.analysis.Decision;
import io.robroc.calibration.Rate;
import io.robroc.estimator.Estimator;
import io.robroc.inference.Area;
import io.robroc.inference.Inference;
import io.robroc.inference.Quantity;
import io.robroc.roc.AdjustedCurve;
import io.robroc.roc.OperatingPoint;
import io.robroc.roc.PartialArea;
import io.robroc.roc.RocCurve;
import io.robroc.settings.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The tables that describe a cohort's curves. */
record CurveTables(InputColumns input) {
  private static final String THRESHOLD =
      "In the marker's units. Positive is strictly above it, or below with `--direction lower`."
          + " Null at a fraction of 0 or 1, and where the transform has no marker for it. With"
          + " `--marker-levels`, a level's place from 1";
  private static final String ALL_ROWS = "What the threshold flags when rejected rows count too";

  /** A fraction that was asked for, the point of the curve that has it, and its threshold. */
  private record Target(double fraction, OperatingPoint at, double marker) {}

  private record Summary(
      double auc,
      OperatingPoint best,
      double marker,
      double partial,
      boolean extrapolated,
      Inference.@Nullable Bounds band,
      double cheapest) {}

  private record Adjusted(double fpf, double tpf, Area area) {}

  CohortTable<?> roc() {
    CohortTable<Target> table =
        new CohortTable<>(input, "roc", "estimator, grid point and `--fpf`", CurveTables::atFpfs);
    table.addCovariates(input);
    table.number("fpf", "The false positive fraction asked for", row -> row.value().fraction);
    table.number("tpf", "The sensitivity there", row -> row.value().at.tpf());
    table.number("threshold", THRESHOLD, row -> row.value().marker);
    table.number("fpf_all_rows", ALL_ROWS, row -> row.value().at.fpfAllRows());
    table.number("tpf_all_rows", ALL_ROWS, row -> row.value().at.tpfAllRows());
    table.interval("tpf", Quantity.TPF);
    table.interval("threshold", Quantity.THRESHOLD);
    return table;
  }

  CohortTable<?> thresholds() {
    CohortTable<Target> table =
        new CohortTable<>(
            input,
            "thresholds",
            "estimator, grid point and `--tpf`, if given",
            CurveTables::atTpfs);
    table.addCovariates(input);
    table.number("tpf", "The sensitivity asked for", row -> row.value().fraction);
    table.number("fpf", "The false positive fraction there", row -> row.value().at.fpf());
    table.number("threshold", "As in `roc`", row -> row.value().marker);
    table.number("tpf_achieved", "The threshold's sensitivity", row -> row.value().at.tpf());
    table.number("fpf_all_rows", ALL_ROWS, row -> row.value().at.fpfAllRows());
    table.number("tpf_all_rows", ALL_ROWS, row -> row.value().at.tpfAllRows());
    table.interval("fpf", Quantity.TARGET_FPF);
    table.interval("threshold", Quantity.TARGET_THRESHOLD);
    return table;
  }

  CohortTable<?> summary(boolean withCosts) {
    CohortTable<Summary> table =
        new CohortTable<>(input, "summary", "estimator and grid point", this::summaries);
    table.addCovariates(input);
    table.number("auc", "The area under the curve", row -> row.value().auc);
    table.number("youden", "The largest `tpf - fpf`", row -> row.value().best.youden());
    table.number("youden_threshold", "The threshold that has it", row -> row.value().marker);
    table.number("partial_auc", "That of `--partial-auc`, from 0 to 1", row -> row.value().partial);
    table.flag("extrapolated", "Outside a group's range", row -> row.value().extrapolated);
    table.number("youden_fpf_all_rows", ALL_ROWS, row -> row.value().best.fpfAllRows());
    table.number("youden_tpf_all_rows", ALL_ROWS, row -> row.value().best.tpfAllRows());
    table.interval("auc", Quantity.AUC);
    table.interval("youden", Quantity.YOUDEN);
    table.interval("youden_threshold", Quantity.YOUDEN_THRESHOLD);
    table.interval("partial_auc", Quantity.PARTIAL_AUC);
    if (input.resampled()) {
      table.interval("auc_band", "Limits for all points at once", row -> row.value().band);
    }
    if (withCosts) {
      table.number(
          "best_threshold",
          "That of `--cost-ratio`; null where flagging all, or none, is best",
          row -> row.value().cheapest);
      table.interval("best_threshold", Quantity.BEST_THRESHOLD);
    }
    if (input.credible()) {
      table.number(
          "r_hat",
          "Of `bayes`: the largest split R-hat among the point's figures",
          row -> row.credible().map(own -> own.mixing().get(row.point()).rHat()).orElse(null));
      table.number(
          "effective_draws",
          "Their smallest effective sample size",
          row ->
              row.credible()
                  .map(own -> own.mixing().get(row.point()).effectiveDraws())
                  .orElse(null));
    }
    return table;
  }

  CohortTable<?> accuracy() {
    CohortTable<Decision.Accuracy> table =
        new CohortTable<>(
            input,
            "accuracy",
            "estimator, grid point and `--threshold`, if given",
            (cohort, estimator) ->
                cohort.model().curves(estimator, cohort.points()).stream()
                    .flatMap(
                        curve ->
                            cohort
                                .result()
                                .cohort()
                                .decision()
                                .accuracy(curve, cohort.analysis().scale())
                                .stream())
                    .toList());
    table.addCovariates(input);
    table.number(
        "threshold",
        "As given; with `--marker-levels`, the level's place from 1",
        row -> row.value().threshold());
    Quantity.atThresholds()
        .forEach(
            (quantity, value) ->
                table.number(
                    Wording.label(quantity),
                    switch (quantity) {
                      case SENSITIVITY, SPECIFICITY ->
                          "Of a marker beyond the threshold, or with `--inclusive` at it too";
                      case LR_POSITIVE, LR_NEGATIVE ->
                          "The likelihood ratios; null where the specificity makes one infinite";
                      default -> "The predictive values; null without `--prevalence`";
                    },
                    row -> value.applyAsDouble(row.value())));
    table.number("sensitivity_all_rows", ALL_ROWS, row -> row.value().at().tpfAllRows());
    table.number("specificity_all_rows", ALL_ROWS, row -> 1 - row.value().at().fpfAllRows());
    Quantity.atThresholds()
        .keySet()
        .forEach(quantity -> table.interval(Wording.label(quantity), quantity));
    return table;
  }

  CohortTable<?> adjusted() {
    CohortTable<Adjusted> table =
        new CohortTable<>(input, "adjusted", "estimator and `--fpf`", CurveTables::adjustedPoints);
    table.number("fpf", "The false positive fraction asked for", row -> row.value().fpf);
    table.number("tpf", "The diseased who pass their own threshold", row -> row.value().tpf);
    table.number("auc", "That of the whole adjusted curve", row -> row.value().area.value());
    table.interval("tpf", Quantity.ADJUSTED_TPF);
    if (input.hasIntervals()) {
      table.interval("auc", CohortTable.LIMITS, row -> row.value().area.bounds());
    }
    return table;
  }

  CohortTable<?> calibration() {
    CohortTable<Rate> table =
        new CohortTable<>(
            input,
            "calibration",
            "estimator, stratum of the healthy and fraction",
            (cohort, estimator) -> cohort.result().calibration().of(estimator));
    addRates(table, CohortTable.Row::value);
    return table;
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
        "Wilson's 95% limits, widened for `--cluster` and for weights",
        row -> new Inference.Bounds(rate.apply(row).limit(-1), rate.apply(row).limit(1)));
  }

  private static List<Target> atFpfs(FittedCohort cohort, Estimator estimator) {
    return targets(cohort, estimator, cohort.analysis().fpfs(), RocCurve::atFpf);
  }

  private static List<Target> atTpfs(FittedCohort cohort, Estimator estimator) {
    return targets(cohort, estimator, cohort.analysis().tpfs(), RocCurve::atTpf);
  }

  private static List<Target> targets(
      FittedCohort cohort,
      Estimator estimator,
      double[] fractions,
      BiFunction<RocCurve, Double, OperatingPoint> point) {
    List<Target> targets = new ArrayList<>();
    for (RocCurve curve : cohort.model().curves(estimator, cohort.points())) {
      for (double fraction : fractions) {
        OperatingPoint at = point.apply(curve, fraction);
        targets.add(new Target(fraction, at, cohort.inMarkerUnits(at.threshold())));
      }
    }
    return targets;
  }

  private List<Summary> summaries(FittedCohort cohort, Estimator estimator) {
    List<Inference.Bounds> band =
        cohort
            .result()
            .resampled(estimator)
            .map(inference -> inference.band(estimator))
            .orElse(List.of());
    PartialArea part = cohort.analysis().partialArea();
    Decision decision = cohort.result().cohort().decision();
    List<Summary> summaries = new ArrayList<>();
    for (RocCurve curve : cohort.model().curves(estimator, cohort.points())) {
      int point = summaries.size();
      OperatingPoint best = curve.atYouden();
      summaries.add(
          new Summary(
              cohort.result().cohort().auc(estimator, point),
              best,
              cohort.inMarkerUnits(best.threshold()),
              part == null ? Double.NaN : curve.partialAuc(part),
              cohort.model().isExtrapolated(cohort.points(), point),
              band.isEmpty() ? null : band.get(point),
              decision.hasCosts()
                  ? cohort.analysis().scale().toMarkerOrBeyond(decision.best(curve))
                  : Double.NaN));
    }
    return summaries;
  }

  private static List<Adjusted> adjustedPoints(FittedCohort cohort, Estimator estimator) {
    AdjustedCurve curve = cohort.result().cohort().adjusted().get(estimator);
    double[] fpfs = cohort.analysis().fpfs();
    double[] tpfs = curve == null ? new double[0] : curve.tpfs();
    Area area = cohort.result().auc(estimator, cohort.points().size());
    return IntStream.range(0, tpfs.length)
        .mapToObj(k -> new Adjusted(fpfs[k], tpfs[k], area))
        .toList();
  }
}
