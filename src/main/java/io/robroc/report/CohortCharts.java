package io.robroc.report;

import io.robroc.analysis.Analysis;
import io.robroc.analysis.CohortModel;
import io.robroc.analysis.Grid;
import io.robroc.calibration.Rate;
import io.robroc.data.Block;
import io.robroc.estimator.Estimator;
import io.robroc.estimator.Estimators;
import io.robroc.formula.Covariate;
import io.robroc.inference.Study;
import io.robroc.roc.Group;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * One cohort as a report shows it, of bounded size.
 *
 * @param paragraphs its findings in words
 */
public record CohortCharts(List<String> paragraphs, Map<String, Object> data)
    implements Serializable {
  private static final int MAX_FRACTIONS = 101;
  private static final int MAX_RATES = 160;
  private static final int POINTS_ALONE = 126;
  private static final int POINTS_AMONG_OTHERS = 44;

  /** Its name is empty if it is the only one. */
  static CohortCharts of(
      String name, Study.Result result, SubjectSample subjects, ReportDetail detail) {
    CohortModel model = result.model();
    Grid grid = result.cohort().grid();
    // A comparison has twice the figures at each point.
    int most =
        (name.isEmpty() ? POINTS_ALONE : POINTS_AMONG_OTHERS) / (result.isComparison() ? 2 : 1);
    Grid shown = name.isEmpty() ? grid.thinned(most) : grid.rounded(most);
    Block points = shown.points();
    int[] places = grid.indicesOf(shown);
    int[] fractions = ChartData.spaced(model.analysis().fpfs().length, MAX_FRACTIONS);
    double[] fpfs = ChartData.pick(model.analysis().fpfs(), fractions).toArray();
    boolean ofLimits = model.analysis().isReference();
    List<String> paragraphs = ofLimits ? LimitCharts.findings(result) : Findings.of(result);
    Map<String, Object> groups = new LinkedHashMap<>();
    for (Group group : model.analysis().groups()) {
      SubjectSample.residuals(model, group)
          .ifPresent(
              own ->
                  groups.put(
                      Wording.label(group),
                      new ResidualCharts(own.distribution(), SubjectSample.sign(model))
                          .data(subjects.of(group), detail)));
    }
    Map<String, Object> data = ChartData.object("name", name, "groups", groups, "fpfs", fpfs);
    data.put(
        "fits",
        ofLimits
            ? LimitCharts.fits(result, places)
            : new CurveCharts(result, points, places, fractions).addTo(data));
    data.put("estimators", Estimators.names(model.estimators()));
    data.put(
        "choices",
        result.fitted().choices().stream()
            .map(choice -> List.of(choice.flag(), choice.reason()))
            .toList());
    result
        .panel()
        .ifPresent(
            panel ->
                data.put("panel", panel.weights().stream().map(PanelFindings::cells).toList()));
    data.put("calibrated", result.calibration().rows());
    data.put("paragraphs", paragraphs);
    data.put("omissions", omissions(result, subjects, shown.size(), fractions.length));
    data.put(
        "axes",
        IntStream.range(0, points.width())
            .mapToObj(j -> axis(model, j, shown.axes().get(j)))
            .toList());
    data.put(
        "extrapolated",
        IntStream.range(0, points.size()).mapToObj(i -> model.isExtrapolated(points, i)).toList());
    data.put("usualFpf", Arrays.binarySearch(fpfs, Analysis.nearestUsual(fpfs)));
    data.put("diagnosed", SubjectSample.diagnosed(model).map(Estimator::name).orElse(""));
    return new CohortCharts(paragraphs, data);
  }

  private static List<String> omissions(
      Study.Result result, SubjectSample subjects, int points, int fractions) {
    List<String> omissions = new ArrayList<>(subjects.omissions());
    Analysis analysis = result.model().analysis();
    int grid = result.cohort().grid().size();
    if (points < grid || fractions < analysis.fpfs().length) {
      omissions.add(
          String.format(
              "The charts show %s of %s%s. The tables have them all.",
              points,
              Wording.count(grid, "grid point"),
              analysis.isReference()
                  ? ""
                  : " and "
                      + fractions
                      + " of "
                      + Wording.count(analysis.fpfs().length, "false positive fraction")));
    }
    return omissions;
  }

  private static Map<String, Object> axis(CohortModel model, int index, double[] values) {
    Covariate covariate = model.covariates().get(index);
    return ChartData.object(
        "name",
        ChartData.cell(covariate.name()),
        "factor",
        covariate.isFactor(),
        "values",
        Arrays.stream(values).mapToObj(covariate::decode).map(ChartData::cell).toList(),
        "range",
        covariate.isFactor()
            ? List.of()
            : List.of(model.commonLowest(index), model.commonHighest(index)));
  }

  static List<Map<String, Object>> calibration(List<Rate> rates) {
    return rates.stream()
        .limit(MAX_RATES)
        .map(
            rate ->
                ChartData.object(
                    "stratum",
                    ChartData.cell(rate.stratum()),
                    "fpf",
                    rate.fpf(),
                    "rows",
                    rate.rows(),
                    "flagged",
                    ChartData.fractions(
                        DoubleStream.of(
                            rate.flagged(), rate.bounds().lower(), rate.bounds().upper()))))
        .toList();
  }
}
