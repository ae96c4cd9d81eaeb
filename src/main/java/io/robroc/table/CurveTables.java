package io.robroc.table;

import static java.util.Objects.requireNonNull;

import io.robroc.estimator.Estimator;
import io.robroc.inference.Inference;
import io.robroc.inference.Quantity;
import io.robroc.roc.AdjustedCurve;
import io.robroc.roc.OperatingPoint;
import io.robroc.roc.RocCurve;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The tables that describe a cohort's curves. */
record CurveTables(InputColumns input, boolean resampled) {
  private static final String THRESHOLD =
      "In the marker's units. Positive is strictly above it, or below with `--direction lower`."
          + " Null at a fraction of 0 or 1, and where the transform has no marker for it";
  private static final String ALL_ROWS =
      "The fractions that the threshold flags when the rejected rows count too";

  /** A fraction that was asked for, and the point of the curve that has it. */
  private record Target(double fraction, OperatingPoint at) {}

  private record Summary(RocCurve curve, OperatingPoint youden, Inference.@Nullable Bounds band) {}

  private record Adjusted(double fpf, double tpf, double auc) {}

  CohortTable<?> roc() {
    return new CohortTable<>(
        input
            .<Target>byPoint("roc", "estimator, grid point and `--fpf`")
            .number("fpf", "The false positive fraction asked for", row -> row.value().fraction)
            .number("tpf", "The sensitivity there", row -> row.value().at.tpf())
            .number(
                "threshold",
                THRESHOLD,
                row -> row.cohort().inMarkerUnits(row.value().at.threshold()))
            .number("fpf_all_rows", ALL_ROWS, row -> row.value().at.fpfAllRows())
            .number("tpf_all_rows", ALL_ROWS, row -> row.value().at.tpfAllRows())
            .onlyIf(
                resampled,
                table ->
                    table
                        .interval("tpf", CohortTable.INTERVAL, row -> row.interval(Quantity.TPF))
                        .interval(
                            "threshold",
                            CohortTable.INTERVAL,
                            row -> row.interval(Quantity.THRESHOLD))),
        (cohort, estimator) ->
            targets(cohort, estimator, cohort.analysis().fpfs(), RocCurve::thresholdForFpf));
  }

  CohortTable<?> thresholds() {
    return new CohortTable<>(
        input
            .<Target>byPoint("thresholds", "estimator, grid point and `--tpf`; only with that flag")
            .number("tpf", "The sensitivity asked for", row -> row.value().fraction)
            .number("fpf", "The false positive fraction there", row -> row.value().at.fpf())
            .number(
                "threshold",
                "As in `roc`",
                row -> row.cohort().inMarkerUnits(row.value().at.threshold()))
            .number(
                "tpf_achieved",
                "The sensitivity that the threshold has",
                row -> row.value().at.tpf())
            .number("fpf_all_rows", ALL_ROWS, row -> row.value().at.fpfAllRows())
            .number("tpf_all_rows", ALL_ROWS, row -> row.value().at.tpfAllRows())
            .onlyIf(
                resampled,
                table ->
                    table
                        .interval(
                            "fpf", CohortTable.INTERVAL, row -> row.interval(Quantity.TARGET_FPF))
                        .interval(
                            "threshold",
                            CohortTable.INTERVAL,
                            row -> row.interval(Quantity.TARGET_THRESHOLD))),
        (cohort, estimator) ->
            targets(cohort, estimator, cohort.analysis().tpfs(), RocCurve::thresholdForTpf));
  }

  CohortTable<?> summary() {
    return new CohortTable<>(
        input
            .<Summary>byPoint("summary", "estimator and grid point")
            .number(
                "auc",
                "The area under the curve",
                row -> row.cohort().result().cohort().auc(row.estimator(), row.point()))
            .number(
                "youden",
                "The largest `tpf - fpf`",
                row -> row.value().youden.tpf() - row.value().youden.fpf())
            .number(
                "youden_threshold",
                "The threshold that has it",
                row -> row.cohort().inMarkerUnits(row.value().youden.threshold()))
            .number(
                "partial_auc",
                "The area of `--partial-auc`, over the largest that it can be",
                row ->
                    Optional.ofNullable(row.cohort().analysis().partialArea())
                        .map(row.value().curve::partialAuc)
                        .orElse(null))
            .flag(
                "extrapolated",
                "The point lies outside a covariate's range in either group",
                row -> row.cohort().model().isExtrapolated(row.cohort().points(), row.point()))
            .number("youden_fpf_all_rows", ALL_ROWS, row -> row.value().youden.fpfAllRows())
            .number("youden_tpf_all_rows", ALL_ROWS, row -> row.value().youden.tpfAllRows())
            .onlyIf(resampled, CurveTables::addSummaryIntervals),
        this::summaries);
  }

  CohortTable<?> adjusted() {
    return new CohortTable<>(
        input
            .<Adjusted>byEstimator("adjusted", "estimator and `--fpf`")
            .number("fpf", "The false positive fraction asked for", row -> row.value().fpf)
            .number(
                "tpf",
                "The share of the diseased who pass their own threshold",
                row -> row.value().tpf)
            .number("auc", "That of the whole adjusted curve", row -> row.value().auc)
            .onlyIf(
                resampled,
                table ->
                    table
                        .interval(
                            "tpf", CohortTable.INTERVAL, row -> row.interval(Quantity.ADJUSTED_TPF))
                        .interval(
                            "auc",
                            CohortTable.INTERVAL,
                            row ->
                                row.cohort()
                                    .inference()
                                    .interval(row.estimator(), Quantity.ADJUSTED_AUC, 0))),
        CurveTables::adjustedPoints);
  }

  private static void addSummaryIntervals(Table<FitRow<Summary>> table) {
    table
        .interval("auc", CohortTable.INTERVAL, row -> row.interval(Quantity.AUC))
        .interval("youden", CohortTable.INTERVAL, row -> row.interval(Quantity.YOUDEN))
        .interval(
            "youden_threshold",
            CohortTable.INTERVAL,
            row -> row.interval(Quantity.YOUDEN_THRESHOLD))
        .interval("partial_auc", CohortTable.INTERVAL, row -> row.interval(Quantity.PARTIAL_AUC))
        .interval(
            "auc_band",
            "A band for the AUC at all points at once, with `--bootstrap`",
            row -> requireNonNull(row.value().band));
  }

  private static List<Target> targets(
      FittedCohort cohort,
      Estimator estimator,
      double[] fractions,
      BiFunction<RocCurve, Double, Double> threshold) {
    List<Target> targets = new ArrayList<>();
    for (RocCurve curve : cohort.model().curves(estimator, cohort.points())) {
      for (double fraction : fractions) {
        targets.add(new Target(fraction, curve.at(threshold.apply(curve, fraction))));
      }
    }
    return targets;
  }

  private List<Summary> summaries(FittedCohort cohort, Estimator estimator) {
    List<Inference.Bounds> band = resampled ? cohort.inference().band(estimator) : List.of();
    List<Summary> summaries = new ArrayList<>();
    for (RocCurve curve : cohort.model().curves(estimator, cohort.points())) {
      summaries.add(
          new Summary(
              curve,
              curve.at(curve.youdenThreshold()),
              resampled ? band.get(summaries.size()) : null));
    }
    return summaries;
  }

  private static List<Adjusted> adjustedPoints(FittedCohort cohort, Estimator estimator) {
    AdjustedCurve curve = cohort.result().cohort().adjusted().get(estimator);
    if (curve == null) {
      return List.of();
    }
    double[] tpfs = curve.tpfs();
    double auc = curve.auc();
    return IntStream.range(0, tpfs.length)
        .mapToObj(k -> new Adjusted(cohort.analysis().fpfs()[k], tpfs[k], auc))
        .toList();
  }
}
