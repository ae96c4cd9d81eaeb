package io.robroc.report;

import io.robroc.analysis.Centiles;
import io.robroc.analysis.CohortModel;
import io.robroc.calibration.Outside;
import io.robroc.estimator.Estimator;
import io.robroc.inference.Figure;
import io.robroc.inference.Statistic;
import io.robroc.inference.Study;
import io.robroc.roc.Group;
import io.robroc.settings.Decimals;
import io.robroc.settings.Wording;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** What a report shows of one cohort's reference limits. */
final class LimitCharts {
  private static final int MAX_STRATA = 40;

  private LimitCharts() {}

  /** For each estimator, the limits of each centile at some places of the grid. */
  static Map<String, Object> fits(Study.Result result, int[] places) {
    Map<String, Object> fits = new LinkedHashMap<>();
    result.model().estimators().forEach(each -> fits.put(each.name(), fit(result, each, places)));
    return fits;
  }

  private static Map<String, Object> fit(Study.Result result, Estimator estimator, int[] places) {
    Centiles centiles = result.model().analysis().centiles();
    return ChartData.object(
        "limits",
        IntStream.range(0, centiles.percents().length)
            .mapToObj(
                k ->
                    ChartData.estimates(
                        Arrays.stream(places)
                            .mapToObj(
                                point ->
                                    result.estimate(
                                        estimator,
                                        Figure.of(Statistic.THRESHOLD),
                                        centiles.cell(point, k)))
                            .toList(),
                        ChartData::amounts))
            .toList(),
        "outside",
        outside(result.calibration().outside(estimator)));
  }

  static List<Map<String, Object>> outside(List<Outside> strata) {
    return strata.stream()
        .limit(MAX_STRATA)
        .map(
            own -> {
              Map<String, Object> shown = CohortCharts.calibration(List.of(own.both())).get(0);
              shown.putAll(Map.of("low", own.low(), "high", own.high()));
              return shown;
            })
        .toList();
  }

  static List<String> findings(Study.Result result) {
    CohortModel model = result.model();
    Estimator leading = Estimator.leading(model.estimators());
    return List.of(
        String.format(
            "The %s fit of %s rejects %s as outliers.",
            leading.name(),
            Wording.count(model.rows(Group.HEALTHY), "row"),
            Decimals.grouped(model.rejected(Group.HEALTHY))),
        String.format(
            "Of all %s, the rejected ones too, %s lie outside its limits.",
            result.calibration().rows(), Wording.percent(result.calibration().usual(leading))));
  }
}
