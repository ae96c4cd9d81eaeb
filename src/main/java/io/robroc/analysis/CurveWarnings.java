package io.robroc.analysis;

import io.robroc.data.Block;
import io.robroc.data.Rows;
import io.robroc.estimator.Estimator;
import io.robroc.roc.AdjustedCurve;
import io.robroc.roc.Group;
import io.robroc.sampling.DesignMean;
import io.robroc.settings.Decimals;
import io.robroc.settings.Problem;
import io.robroc.settings.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What makes a cohort's curves doubtful, though each group's fit may be sound. */
final class CurveWarnings {
  /** One row of twenty. */
  private static final double SHORT = 0.05;

  private static final double MANY_OUTSIDE = 0.25;

  private CurveWarnings() {}

  static List<Problem> of(CohortModel model, Grid grid, Map<Estimator, AdjustedCurve> adjusted) {
    List<Problem> warnings = new ArrayList<>();
    for (int j = 0; j < model.covariates().size(); j++) {
      extrapolation(model, j, grid.axes().get(j)).ifPresent(warnings::add);
      constantFactor(model, j).ifPresent(warnings::add);
    }
    if (adjusted.size() < model.estimators().size() && !model.analysis().isReference()) {
      warnings.add(
          Problem.warning(
              "no_adjusted_curve",
              "no kept diseased row has factor levels that the healthy have too, so an adjusted"
                  + " curve is missing. Merge levels."));
    }
    adjusted.entrySet().stream()
        .filter(curve -> curve.getValue().auc() < wellBelowHalf(model))
        .findFirst()
        .ifPresent(curve -> warnings.add(lowAuc(model, curve.getKey(), curve.getValue().auc())));
    if (model.analysis().isReference() && !model.measured().equals(MeasuredRange.ALL)) {
      warnings.addAll(unmeasured(model, grid.points()));
    }
    shortfall(model, grid.points()).ifPresent(warnings::add);
    return warnings;
  }

  static Optional<Problem> beyondHealthy(CohortModel model, Rows diseased) {
    Rows.Values outside =
        block ->
            IntStream.range(0, block.size())
                .mapToDouble(row -> model.isExtrapolated(block, row) ? 1 : 0)
                .toArray();
    return Optional.of(DesignMean.of(diseased, outside).value())
        .filter(share -> share > MANY_OUTSIDE)
        .map(
            share ->
                Problem.warning(
                    "extrapolated",
                    Wording.percent(share)
                        + " of the diseased have covariates outside the range of the healthy, so"
                        + " the adjusted curve and AUC rest on extrapolation. Keep to the range"
                        + " that both groups have, with --where."));
  }

  private static List<Problem> unmeasured(CohortModel model, Block points) {
    return model.curves(Estimator.leading(model.estimators()), points).stream()
        .flatMapToDouble(curve -> Arrays.stream(curve.thresholds(model.analysis().fpfs())))
        .mapToObj(model.measured()::beyond)
        .flatMap(Optional::stream)
        .distinct()
        .map(
            cell ->
                Problem.warning(
                    "limit_not_measured",
                    "some limits lie among the values written as "
                        + Wording.quote(cell)
                        + ", so no more than that is known of them, and such values get no flag."
                        + " Tables and charts show that number. Measure those samples, or choose"
                        + " other --centiles."))
        .toList();
  }

  /** The marker that a threshold rests on is not positive, and nor is any that is tied with it. */
  private static Optional<Problem> shortfall(CohortModel model, Block points) {
    for (double tpf : model.analysis().tpfs()) {
      for (Estimator estimator : model.estimators()) {
        double reached =
            model.curves(estimator, points).stream()
                .mapToDouble(curve -> curve.atTpf(tpf).tpf())
                .filter(share -> share < tpf - SHORT)
                .min()
                .orElse(tpf);
        if (reached < tpf) {
          return Optional.of(
              Problem.warning(
                  "sensitivity_short",
                  String.format(
                      "the %s threshold for --tpf %s has a sensitivity of only %s, since the"
                          + " diseased are few or tied, and its false positive fraction is too low"
                          + " as well. See tpf_achieved, or use --estimator ordinal.",
                      estimator.name(), Decimals.exact(tpf), Decimals.fixed(reached, 3))));
        }
      }
    }
    return Optional.empty();
  }

  /** Two standard errors of a useless marker's AUC below one half, but within 0.35 to 0.45. */
  private static double wellBelowHalf(CohortModel model) {
    double variance =
        (1.0 / model.healthy().summary().count() + 1.0 / model.diseased().summary().count()) / 12;
    return 0.5 - Math.max(0.05, Math.min(0.15, 2 * Math.sqrt(variance)));
  }

  private static Problem lowAuc(CohortModel model, Estimator estimator, double auc) {
    String opposite = Wording.label(model.analysis().scale().direction().opposite());
    return Problem.warning(
        "low_auc",
        String.format(
            "the %s adjusted AUC is %s, well below 0.5. If %s is %s in disease, use --direction %s;"
                + " otherwise check --diseased.",
            estimator.name(),
            Decimals.fixed(auc, 3),
            Wording.quote(model.analysis().formula().marker()),
            opposite,
            opposite));
  }

  private static Optional<Problem> extrapolation(CohortModel model, int index, double[] axis) {
    double[] outside =
        Arrays.stream(axis).filter(value -> model.isOutsideRange(index, value)).toArray();
    if (outside.length == 0) {
      return Optional.empty();
    }
    String name = Wording.quote(model.covariates().get(index).name());
    String where =
        outside.length <= 4
            ? "where "
                + name
                + " is "
                + Arrays.stream(outside).mapToObj(Decimals::exact).collect(Collectors.joining(", "))
            : "at " + outside.length + " grid values of " + name;
    return Optional.of(
        Problem.warning(
            "extrapolated",
            model.analysis().isReference()
                ? String.format(
                    "the limits are extrapolated %s, outside the range of the rows (%s). Keep --at"
                        + " within it.",
                    where, range(model, Group.HEALTHY, index))
                : String.format(
                    "the curves are extrapolated %s, outside the range of a group (%s; %s). Keep"
                        + " --at within both.",
                    where,
                    range(model, Group.HEALTHY, index),
                    range(model, Group.DISEASED, index))));
  }

  private static String range(CohortModel model, Group group, int index) {
    GroupSummary summary = model.group(group).summary();
    return Wording.label(group)
        + " "
        + Decimals.brief(summary.lowest(index))
        + " to "
        + Decimals.brief(summary.highest(index));
  }

  private static Optional<Problem> constantFactor(CohortModel model, int index) {
    List<String> levels = model.healthy().design().levels(index);
    if (levels.size() != 1 || !levels.equals(model.diseased().design().levels(index))) {
      return Optional.empty();
    }
    return Optional.of(
        Problem.warning(
            "constant_factor",
            Wording.quote(model.covariates().get(index).name())
                + " is "
                + Wording.list(levels)
                + " in every row, so it has no effect. Remove it from --formula."));
  }
}
