package io.robroc.report;

import io.robroc.analysis.CohortModel;
import io.robroc.calibration.Calibration;
import io.robroc.data.Block;
import io.robroc.estimator.Estimator;
import io.robroc.inference.Draws;
import io.robroc.inference.Estimate;
import io.robroc.inference.Figure;
import io.robroc.inference.Statistic;
import io.robroc.inference.Study;
import io.robroc.roc.Group;
import io.robroc.roc.Transform;
import io.robroc.sampling.Bounds;
import io.robroc.settings.Decimals;
import io.robroc.settings.Wording;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One cohort's results in plain words. */
final class Findings {
  private Findings() {}

  static List<String> of(Study.Result result) {
    CohortModel model = result.model();
    Estimator first = Estimator.leading(model.estimators());
    List<String> paragraphs = new ArrayList<>();
    result.panel().ifPresent(panel -> paragraphs.add(String.join(" ", PanelFindings.of(panel))));
    paragraphs.add(
        "There are "
            + Wording.byGroup(model.rows(Group.HEALTHY), model.rows(Group.DISEASED))
            + " rows. "
            + rejections(result));
    paragraphs.add(separation(result) + comparison(result, first) + places(result, first));
    paragraphs.add(calibration(result));
    Estimator tested = result.resampled().orElse(null);
    if (tested != null) {
      Draws draws = result.draws(tested).orElseThrow();
      draws.tests().stream()
          .findFirst()
          .filter(test -> !Double.isNaN(test.pValue()))
          .ifPresent(
              test ->
                  paragraphs.add(
                      String.format(
                          "The %s test that accuracy does not depend on the covariates gives %s.",
                          tested.name(), Wording.pValue(test.pValue()))));
      paragraphs.add(
          String.format(
              "Intervals are at %s%%, by the %s with %s.",
              Decimals.brief(100 * draws.level()),
              draws.method(),
              Wording.count(draws.count(), "draw")));
    }
    if (model.analysis().hasPosterior()) {
      paragraphs.add(String.join(" ", result.describePosteriors()));
    }
    return paragraphs;
  }

  private static String comparison(Study.Result result, Estimator estimator) {
    if (!result.isComparison()) {
      return "";
    }
    Estimate difference = result.estimate(estimator, Figure.difference(Statistic.ADJUSTED_AUC), 0);
    return String.format(
        " For %s it is %s by the %s fit, so the difference is %s, %s.",
        result.fitted().models().get(1).analysis().formula().marker(),
        describe(result.estimate(estimator, Figure.second(Statistic.ADJUSTED_AUC), 0)),
        estimator.name(),
        describe(difference),
        Wording.pValue(difference.pValue()));
  }

  private static String calibration(Study.Result result) {
    Calibration calibration = result.calibration();
    return result.model().estimators().stream()
        .map(each -> Wording.percent(calibration.usual(each)) + " by the " + each.name() + " fit")
        .collect(
            Collectors.joining(
                ", and ",
                "Of all "
                    + calibration.rows()
                    + ", the threshold "
                    + (result.isComparison()
                        ? "of " + result.model().analysis().formula().marker() + " "
                        : "")
                    + "for "
                    + Wording.percent(Calibration.USUAL)
                    + " flags ",
                "."));
  }

  private static String rejections(Study.Result result) {
    CohortModel model = result.model();
    String scale =
        model.transform().equals(Transform.NONE)
            ? ""
            : " The fit is on the scale "
                + model.analysis().scale().label()
                + ", and thresholds are in the marker's own units.";
    if (model.rejecting().isEmpty()) {
      return "No row is rejected." + scale;
    }
    return String.format(
        "The %s fit rejects %s as outliers, too far from the rest of their group.%s",
        model.rejecting().orElseThrow().name(), result.fitted().describeRejected(), scale);
  }

  private static String separation(Study.Result result) {
    CohortModel model = result.model();

    String areas =
        model.estimators().stream()
            .filter(result.cohort().adjusted()::containsKey)
            .map(
                each ->
                    describe(result.estimate(each, Figure.of(Statistic.ADJUSTED_AUC), 0))
                        + " by the "
                        + each.name()
                        + " fit")
            .collect(Collectors.joining(", and "));
    return areas.isEmpty()
        ? ""
        : String.format(
            "The chance that a diseased subject has a %s %s than a healthy one%s is %s.",
            Wording.label(model.analysis().scale().direction()),
            model.analysis().formula().marker(),
            model.covariates().isEmpty()
                ? " (the AUC)"
                : " with the same covariates (the adjusted AUC)",
            areas);
  }

  /** Among the points that are not extrapolated. */
  private static String places(Study.Result result, Estimator estimator) {
    CohortModel model = result.model();
    Block points = result.cohort().grid().points();
    IntToDoubleFunction auc = point -> result.value(0, estimator, Statistic.AUC, point);
    List<Integer> order =
        IntStream.range(0, points.size())
            .filter(point -> !model.isExtrapolated(points, point))
            .boxed()
            .sorted(Comparator.comparingDouble(auc::applyAsDouble))
            .toList();
    if (order.size() < 2
        || area(auc.applyAsDouble(order.get(0)))
            .equals(area(auc.applyAsDouble(order.get(order.size() - 1))))) {
      return "";
    }
    IntFunction<String> at =
        i -> model.describe(points, i) + " (" + area(auc.applyAsDouble(i)) + ")";
    return String.format(
        " On the grid, the %s AUC of %s is highest where %s, and lowest where %s.",
        estimator.name(),
        model.analysis().formula().marker(),
        at.apply(order.get(order.size() - 1)),
        at.apply(order.get(0)));
  }

  private static String describe(Estimate area) {
    Bounds bounds = area.bounds();
    return area(area.value())
        + (bounds == null ? "" : " (" + area(bounds.lower()) + " to " + area(bounds.upper()) + ")");
  }

  private static String area(double value) {
    return Double.isNaN(value) ? "unknown" : Decimals.fixed(value, 3);
  }
}
