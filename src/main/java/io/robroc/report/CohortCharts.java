package io.robroc.report;

import io.robroc.analysis.CohortModel;
import io.robroc.analysis.Grid;
import io.robroc.data.Block;
import io.robroc.distribution.NormalLaw;
import io.robroc.distribution.QuantileRule;
import io.robroc.distribution.ResidualDistribution;
import io.robroc.estimator.Estimator;
import io.robroc.formula.Covariate;
import io.robroc.inference.Inference;
import io.robroc.inference.Quantity;
import io.robroc.inference.Study;
import io.robroc.roc.AdjustedCurve;
import io.robroc.roc.Group;
import io.robroc.roc.MarkerScale;
import io.robroc.roc.RocCurve;
import io.robroc.settings.NumberList;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * One cohort as a report shows it, of bounded size.
 *
 * @param paragraphs its findings in words
 */
public record CohortCharts(List<String> paragraphs, Map<String, Object> data)
    implements Serializable {
  private static final int MAX_FRACTIONS = 101;
  private static final int MAX_QUANTILES = 300;

  /** Shows at most so many grid points. */
  public static CohortCharts of(
      String name,
      Study.Result result,
      SubjectSample subjects,
      ReportDetail detail,
      int maxPoints) {
    CohortModel model = result.cohort().model();
    Grid grid = result.cohort().grid();
    Grid shown = grid.thinned(maxPoints);
    Block points = shown.points();
    double[] all = model.analysis().fpfs();
    int[] fractions = ChartData.spaced(all.length, MAX_FRACTIONS);
    Map<String, Object> fits = new LinkedHashMap<>();
    model
        .estimators()
        .forEach(
            estimator ->
                fits.put(
                    estimator.name(),
                    fit(result, estimator, points, grid.thinnedIndices(maxPoints), fractions)));
    Map<String, Object> groups = new LinkedHashMap<>();
    for (Group group : Group.values()) {
      SubjectSample.residuals(model, group)
          .ifPresent(
              residuals ->
                  groups.put(
                      Wording.label(group),
                      group(residuals.distribution(), subjects.of(group), detail)));
    }
    List<String> omissions = new ArrayList<>(subjects.omissions());
    if (shown.size() < grid.size() || fractions.length < all.length) {
      omissions.add(
          String.format(
              "The charts show %s of %s and %s of %s. The tables have them all.",
              shown.size(),
              Wording.count(grid.size(), "grid point"),
              fractions.length,
              Wording.count(all.length, "false positive fraction")));
    }
    List<String> paragraphs = Findings.of(result);
    return new CohortCharts(
        paragraphs,
        ChartData.object(
            "name",
            name,
            "paragraphs",
            paragraphs,
            "omissions",
            omissions,
            "axes",
            IntStream.range(0, shown.axes().size())
                .mapToObj(j -> axis(model.covariates().get(j), shown.axes().get(j)))
                .toList(),
            "extrapolated",
            IntStream.range(0, points.size())
                .mapToObj(i -> model.isExtrapolated(points, i))
                .toList(),
            "fpfs",
            ChartData.pick(all, fractions).toArray(),
            "usualFpf",
            IntStream.range(0, fractions.length)
                .boxed()
                .min(Comparator.comparingDouble(k -> Math.abs(all[fractions[k]] - 0.1)))
                .orElse(0),
            "fits",
            fits,
            "diagnosed",
            SubjectSample.diagnosed(model).map(Estimator::name).orElse(""),
            "groups",
            groups));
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
    CohortModel model = result.cohort().model();
    MarkerScale scale = model.analysis().scale();
    Inference inference = result.inference();
    BiFunction<Quantity, int[], List<Inference.Bounds>> bounds =
        (quantity, indices) ->
            inference == null
                ? List.of()
                : Arrays.stream(indices)
                    .mapToObj(index -> inference.interval(estimator, quantity, index))
                    .toList();
    List<RocCurve> curves = model.curves(estimator, points);
    double[] aucs =
        Arrays.stream(places).mapToDouble(place -> result.cohort().auc(estimator, place)).toArray();
    double[] fpfs = ChartData.pick(model.analysis().fpfs(), fractions).toArray();
    int[] cells = ChartData.cells(places, fractions, model.analysis().fpfs().length);

    Map<String, Object> fit =
        ChartData.object(
            "auc",
                ChartData.estimates(
                    Arrays.stream(aucs), bounds.apply(Quantity.AUC, places), ChartData::fractions),
            "tpf",
                ChartData.estimates(
                    curves.stream().flatMapToDouble(curve -> Arrays.stream(curve.tpfs(fpfs))),
                    bounds.apply(Quantity.TPF, cells),
                    ChartData::fractions),
            "threshold",
                ChartData.estimates(
                    curves.stream()
                        .flatMapToDouble(curve -> Arrays.stream(curve.thresholds(fpfs)))
                        .map(scale::toMarkerOrBeyond),
                    bounds.apply(Quantity.THRESHOLD, cells),
                    ChartData::amounts),
            "centres", centres(model, estimator, points));
    AdjustedCurve adjusted = result.cohort().adjusted().get(estimator);
    if (adjusted != null) {
      fit.put(
          "adjusted",
          ChartData.estimates(
              ChartData.pick(adjusted.tpfs(), fractions),
              bounds.apply(Quantity.ADJUSTED_TPF, fractions),
              ChartData::fractions));
    }
    if (inference != null) {
      fit.put(
          "band",
          ChartData.estimates(
              Arrays.stream(aucs),
              Arrays.stream(places).mapToObj(inference.band(estimator)::get).toList(),
              ChartData::fractions));
      if (result.against() != null) {
        fit.put(
            "difference",
            ChartData.estimates(
                ChartData.pick(inference.observed(estimator, Quantity.DIFFERENCE), places),
                bounds.apply(Quantity.DIFFERENCE, places),
                ChartData::fractions));
      }
    }
    return fit;
  }

  /** The middle of each group's markers, in the marker's units. */
  private static Map<String, Object> centres(CohortModel model, Estimator estimator, Block points) {
    Map<String, Object> centres = new LinkedHashMap<>();
    for (Group group : Group.values()) {
      centres.put(
          Wording.label(group),
          ChartData.amounts(
              Arrays.stream(model.fit(estimator).centres(group, points))
                  .map(model.analysis().scale()::toMarkerOrBeyond)));
    }
    return centres;
  }

  private static Map<String, Object> group(
      ResidualDistribution residuals, List<Map<String, Object>> subjects, ReportDetail detail) {
    double[] probabilities = probabilities(residuals.tally().total(), detail);
    DoubleUnaryOperator quantile =
        probability -> residuals.unweighted().quantile(probability, QuantileRule.MIDPOINT);
    return ChartData.object(
        "subjects", subjects,
        "normal",
            ChartData.fractions(Arrays.stream(probabilities).map(NormalLaw.INSTANCE::quantile)),
        "quantiles", ChartData.amounts(Arrays.stream(probabilities).map(quantile)),
        "box", ChartData.amounts(Arrays.stream(ChartData.BOX).map(quantile)),
        "limits",
            ChartData.amounts(
                DoubleStream.of(residuals.limits().low(), residuals.limits().high())));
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
