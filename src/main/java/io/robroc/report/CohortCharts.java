package io.robroc.report;

import io.robroc.analysis.Analysis;
import io.robroc.analysis.CohortModel;
import io.robroc.analysis.Grid;
import io.robroc.calibration.Rate;
import io.robroc.data.Block;
import io.robroc.distribution.NormalLaw;
import io.robroc.distribution.QuantileRule;
import io.robroc.distribution.ResidualDistribution;
import io.robroc.estimator.Estimator;
import io.robroc.estimator.Estimators;
import io.robroc.formula.Covariate;
import io.robroc.inference.Draws;
import io.robroc.inference.Estimate;
import io.robroc.inference.Figure;
import io.robroc.inference.Statistic;
import io.robroc.inference.Study;
import io.robroc.roc.ByGroup;
import io.robroc.roc.Group;
import io.robroc.roc.RocCurve;
import io.robroc.settings.NumberList;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * One cohort as a report shows it, of bounded size.
 *
 * @param paragraphs its findings in words
 */
public record CohortCharts(List<String> paragraphs, Methods.Fitted fitted, Map<String, Object> data)
    implements Serializable {
  private static final int MAX_FRACTIONS = 101;
  private static final int MAX_QUANTILES = 300;
  private static final int MAX_RATES = 160;
  private static final int MAX_THRESHOLDS = 10;

  /** Shows at most so many grid points. */
  public static CohortCharts of(
      String name,
      Study.Result result,
      SubjectSample subjects,
      ReportDetail detail,
      int maxPoints) {
    CohortModel model = result.model();
    Grid grid = result.cohort().grid();
    Grid shown = grid.thinned(maxPoints);
    Block points = shown.points();
    double[] all = model.analysis().fpfs();
    int[] fractions = ChartData.spaced(all.length, MAX_FRACTIONS);
    Map<String, Object> fits = new LinkedHashMap<>();
    int[] places = grid.thinnedIndices(maxPoints);
    boolean ofLimits = model.analysis().isReference();
    model
        .estimators()
        .forEach(
            each ->
                fits.put(
                    each.name(),
                    ofLimits
                        ? LimitCharts.fit(result, each, places)
                        : fit(result, each, points, places, fractions)));
    Map<String, Object> groups = new LinkedHashMap<>();
    for (Group group : model.analysis().groups()) {
      SubjectSample.residuals(model, group)
          .map(residuals -> group(residuals.distribution(), subjects.of(group), detail))
          .ifPresent(data -> groups.put(Wording.label(group), data));
    }
    List<String> paragraphs = ofLimits ? LimitCharts.findings(result) : Findings.of(result);
    double[] fpfs = ChartData.pick(all, fractions).toArray();
    Map<String, Object> data = ChartData.object("name", name, "fits", fits, "groups", groups);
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
            .mapToObj(j -> axis(model.covariates().get(j), shown.axes().get(j)))
            .toList());
    data.put(
        "extrapolated",
        IntStream.range(0, points.size()).mapToObj(i -> model.isExtrapolated(points, i)).toList());
    data.put("fpfs", fpfs);
    if (!Arrays.equals(model.analysis().drawnFpfs(), all)) {
      data.put("fine", model.analysis().drawnFpfs());
    }
    data.put(
        "thresholds",
        Arrays.stream(model.analysis().decision().thresholds()).limit(MAX_THRESHOLDS).toArray());
    data.put("usualFpf", Arrays.binarySearch(fpfs, Analysis.nearestUsual(fpfs)));
    data.put("diagnosed", SubjectSample.diagnosed(model).map(Estimator::name).orElse(""));
    return new CohortCharts(paragraphs, Methods.Fitted.of(result), data);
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

  private static Map<String, Object> axis(Covariate covariate, double[] values) {
    return ChartData.object(
        "name",
        ChartData.cell(covariate.name()),
        "factor",
        covariate.isFactor(),
        "values",
        Arrays.stream(values).mapToObj(covariate::decode).map(ChartData::cell).toList());
  }

  private static Map<String, Object> fit(
      Study.Result result, Estimator estimator, Block points, int[] places, int[] fractions) {
    CohortModel model = result.model();
    BiFunction<Figure, int[], Map<String, Object>> shares =
        (figure, indices) -> ChartData.areas(estimates(result, estimator, figure, indices));
    int[] cells = ChartData.cells(places, fractions, model.analysis().fpfs().length);
    Map<String, Object> fit =
        ChartData.object("auc", shares.apply(Figure.of(Statistic.AUC), places));
    fit.put("tpf", shares.apply(Figure.of(Statistic.TPF), cells));
    fit.put(
        "threshold",
        ChartData.estimates(
            estimates(result, estimator, Figure.of(Statistic.THRESHOLD), cells),
            ChartData::amounts));
    fit.put(
        "centres",
        ByGroup.of(group -> Arrays.stream(model.fit(estimator).centres(group, points)))
            .map(
                centres ->
                    ChartData.amounts(centres.map(model.analysis().scale()::toMarkerOrBeyond))));
    fit.put("calibration", calibration(result.calibration().of(estimator)));
    addFineCurves(fit, result, estimator, model.curves(estimator, points));
    int thresholds = model.analysis().decision().thresholds().length;
    if (thresholds > 0) {
      int[] fixed =
          ChartData.cells(
              places,
              IntStream.range(0, Math.min(MAX_THRESHOLDS, thresholds)).toArray(),
              thresholds);
      Stream.of(Statistic.SENSITIVITY, Statistic.SPECIFICITY)
          .forEach(each -> fit.put(each.column(), shares.apply(Figure.of(each), fixed)));
    }
    if (result.cohort().adjusted().containsKey(estimator)) {
      fit.put("adjusted", shares.apply(Figure.of(Statistic.ADJUSTED_TPF), fractions));
    }
    result
        .draws(estimator)
        .map(Draws::band)
        .filter(band -> !band.isEmpty())
        .ifPresent(
            band ->
                fit.put(
                    "band",
                    ChartData.areas(
                        Arrays.stream(places)
                            .mapToObj(
                                i ->
                                    new Estimate(
                                        result.value(0, estimator, Statistic.AUC, i),
                                        band.get(i),
                                        Double.NaN))
                            .toList())));
    if (result.isComparison()) {
      fit.put("difference", shares.apply(Figure.difference(Statistic.AUC), places));
      fit.put("tpfDifference", shares.apply(Figure.difference(Statistic.TPF), cells));
      if (model.analysis().partialArea() != null) {
        fit.put(
            "partialDifference", shares.apply(Figure.difference(Statistic.PARTIAL_AUC), places));
      }
    }
    return fit;
  }

  private static List<Estimate> estimates(
      Study.Result result, Estimator estimator, Figure figure, int[] indices) {
    return Arrays.stream(indices)
        .mapToObj(index -> result.estimate(estimator, figure, index))
        .toList();
  }

  /** For where the tables have too few fractions to draw a curve through. */
  private static void addFineCurves(
      Map<String, Object> fit, Study.Result result, Estimator estimator, List<RocCurve> curves) {
    Analysis analysis = result.model().analysis();
    double[] fine = analysis.drawnFpfs();
    if (!Arrays.equals(fine, analysis.fpfs())) {
      fit.put(
          "finetpf",
          ChartData.fractions(
              curves.stream().flatMapToDouble(curve -> Arrays.stream(curve.tpfs(fine)))));
      Optional.ofNullable(result.cohort().drawn().get(estimator))
          .ifPresent(
              curve -> fit.put("fineadjusted", ChartData.fractions(Arrays.stream(curve.tpfs()))));
    }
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

  private static Map<String, Object> group(
      ResidualDistribution residuals, List<SubjectSample.Subject> subjects, ReportDetail detail) {
    double[] probabilities = probabilities(residuals.tally().total(), detail);
    DoubleUnaryOperator quantile =
        probability -> residuals.unweighted().quantile(probability, QuantileRule.MIDPOINT);
    return ChartData.object(
        "subjects",
        subjects,
        "normal",
        ChartData.fractions(Arrays.stream(probabilities).map(NormalLaw.INSTANCE::quantile)),
        "quantiles",
        ChartData.amounts(Arrays.stream(probabilities).map(quantile)),
        "rejected",
        Arrays.stream(probabilities)
            .map(quantile)
            .mapToObj(residual -> residuals.weight(residual) == 0)
            .toList(),
        "box",
        ChartData.amounts(Arrays.stream(ChartData.BOX).map(quantile)),
        "limits",
        ChartData.amounts(DoubleStream.of(residuals.limits().low(), residuals.limits().high())));
  }

  /** Of a Q-Q plot: every row of a small group, and otherwise even steps along the normal axis. */
  private static double[] probabilities(long rows, ReportDetail detail) {
    if (detail == ReportDetail.SUMMARY) {
      return NumberList.parse("0.05:0.95:0.05");
    }
    if (rows <= MAX_QUANTILES) {
      return LongStream.range(0, rows).mapToDouble(k -> (k + 0.5) / (double) rows).toArray();
    }
    double end = NormalLaw.INSTANCE.quantile(1 - Math.max(1e-4, 0.5 / (double) rows));
    return IntStream.rangeClosed(0, MAX_QUANTILES)
        .mapToDouble(k -> NormalLaw.INSTANCE.shareAbove(end * (1 - 2.0 * k / MAX_QUANTILES)))
        .toArray();
  }
}
