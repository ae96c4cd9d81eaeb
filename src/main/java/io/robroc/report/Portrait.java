package io.robroc.report;

import io.robroc.analysis.CohortModel;
import io.robroc.analysis.Grid;
import io.robroc.formula.Covariate;
import io.robroc.inference.Inference;
import io.robroc.inference.Section;
import io.robroc.inference.Study;
import io.robroc.residuals.NormalLaw;
import io.robroc.residuals.QuantileRule;
import io.robroc.residuals.ResidualDistribution;
import io.robroc.roc.AdjustedCurve;
import io.robroc.roc.Estimator;
import io.robroc.roc.Group;
import io.robroc.roc.MarkerScale;
import io.robroc.roc.RocCurve;
import io.robroc.roc.Spot;
import io.robroc.rows.Block;
import io.robroc.text.Sequence;
import io.robroc.text.Wording;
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
import java.util.stream.Stream;

/**
 * One cohort as a report shows it, of bounded size.
 *
 * @param paragraphs its findings in words
 */
public record Portrait(List<String> paragraphs, Map<String, Object> data) implements Serializable {
  private static final int MAX_FRACTIONS = 101;
  private static final int MAX_QUANTILES = 300;

  /** Shows at most so many grid points. */
  public static Portrait of(
      String name, Study.Result result, Specimens specimens, Detail detail, int maxPoints) {
    CohortModel model = result.cohort().model();
    Grid grid = result.cohort().grid();
    Grid shown = grid.thinned(maxPoints);
    Block points = shown.points();
    double[] all = model.analysis().fpfs();
    int[] fractions = Figures.spaced(all.length, MAX_FRACTIONS);
    Map<String, Object> fits = new LinkedHashMap<>();
    model
        .estimators()
        .forEach(
            estimator ->
                fits.put(
                    Wording.label(estimator),
                    fit(result, estimator, points, grid.thinnedIndices(maxPoints), fractions)));
    Map<String, Object> groups = new LinkedHashMap<>();
    Stream.of(Group.values())
        .forEach(group -> groups.put(Wording.label(group), group(model, group, specimens, detail)));
    List<String> omissions = new ArrayList<>(specimens.omissions());
    if (shown.size() < grid.size() || fractions.length < all.length) {
      omissions.add(
          "The charts show "
              + shown.size()
              + " of "
              + Wording.count(grid.size(), "grid point")
              + " and "
              + fractions.length
              + " of "
              + Wording.count(all.length, "false positive fraction")
              + ". The tables have them all.");
    }
    List<String> paragraphs = Findings.of(result);
    return new Portrait(
        paragraphs,
        Figures.object(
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
            Figures.pick(all, fractions).toArray(),
            "usualFpf",
            IntStream.range(0, fractions.length)
                .boxed()
                .min(Comparator.comparingDouble(k -> Math.abs(all[fractions[k]] - 0.1)))
                .orElse(0),
            "fits",
            fits,
            "groups",
            groups));
  }

  private static Map<String, Object> axis(Covariate covariate, double[] values) {
    return Figures.object(
        "name",
        Figures.cell(covariate.name()),
        "factor",
        covariate.isFactor(),
        "values",
        Arrays.stream(values).mapToObj(covariate::decode).map(Figures::cell).toList());
  }

  private static Map<String, Object> fit(
      Study.Result result, Estimator estimator, Block points, int[] places, int[] fractions) {
    CohortModel model = result.cohort().model();
    MarkerScale scale = model.analysis().scale();
    Inference inference = result.inference();
    BiFunction<Section, int[], List<Inference.Bounds>> bounds =
        (section, indices) ->
            inference == null
                ? List.of()
                : Arrays.stream(indices)
                    .mapToObj(index -> inference.interval(estimator, section, index))
                    .toList();
    List<RocCurve> curves = model.curves(estimator, points);
    double[] aucs =
        Arrays.stream(places).mapToDouble(place -> result.cohort().auc(estimator, place)).toArray();
    double[] quantiles =
        model
            .roc(estimator)
            .healthyQuantiles(Figures.pick(model.analysis().fpfs(), fractions).toArray());
    int[] cells = Figures.cells(places, fractions, model.analysis().fpfs().length);

    Map<String, Object> fit =
        Figures.object(
            "auc",
                Figures.estimates(
                    Arrays.stream(aucs), bounds.apply(Section.AUC, places), Figures::fractions),
            "tpf",
                Figures.estimates(
                    curves.stream().flatMapToDouble(curve -> Arrays.stream(curve.tpfs(quantiles))),
                    bounds.apply(Section.TPF, cells),
                    Figures::fractions),
            "threshold",
                Figures.estimates(
                    curves.stream()
                        .flatMapToDouble(curve -> Arrays.stream(curve.thresholds(quantiles)))
                        .map(scale::toMarkerOrBeyond),
                    bounds.apply(Section.THRESHOLD, cells),
                    Figures::amounts),
            "centres", centres(model, estimator, points));
    AdjustedCurve adjusted = result.cohort().adjusted().get(estimator);
    if (adjusted != null) {
      fit.put(
          "adjusted",
          Figures.estimates(
              Figures.pick(adjusted.tpfs(), fractions),
              bounds.apply(Section.ADJUSTED_TPF, fractions),
              Figures::fractions));
    }
    if (inference != null) {
      fit.put(
          "band",
          Figures.estimates(
              Arrays.stream(aucs),
              Arrays.stream(places).mapToObj(inference.band(estimator)::get).toList(),
              Figures::fractions));
      if (result.against() != null) {
        fit.put(
            "difference",
            Figures.estimates(
                Figures.pick(inference.observed(estimator, Section.DIFFERENCE), places),
                bounds.apply(Section.DIFFERENCE, places),
                Figures::fractions));
      }
    }
    return fit;
  }

  /** Each group's fitted mean, in the marker's units. */
  private static Map<String, Object> centres(CohortModel model, Estimator estimator, Block points) {
    Map<String, Object> centres = new LinkedHashMap<>();
    for (Group group : Group.values()) {
      centres.put(
          Wording.label(group),
          Figures.amounts(
              Stream.of(model.group(group).spots(estimator, points))
                  .mapToDouble(Spot::mean)
                  .map(model.analysis().scale()::toMarkerOrBeyond)));
    }
    return centres;
  }

  private static Map<String, Object> group(
      CohortModel model, Group group, Specimens specimens, Detail detail) {
    ResidualDistribution residuals =
        model.group(group).fit(Specimens.diagnosed(model.estimators())).residuals();
    double[] probabilities = probabilities(model.group(group).profile().count(), detail);
    DoubleUnaryOperator quantile =
        probability -> residuals.unweighted().quantile(probability, QuantileRule.MIDPOINT);
    return Figures.object(
        "subjects", specimens.of(group),
        "normal", Figures.fractions(Arrays.stream(probabilities).map(NormalLaw.INSTANCE::quantile)),
        "quantiles", Figures.amounts(Arrays.stream(probabilities).map(quantile)),
        "box", Figures.amounts(Arrays.stream(Figures.BOX).map(quantile)),
        "limits",
            Figures.amounts(DoubleStream.of(residuals.limits().low(), residuals.limits().high())));
  }

  /** Of a Q-Q plot: every row of a small group, and otherwise even steps along the normal axis. */
  private static double[] probabilities(long rows, Detail detail) {
    if (detail == Detail.SUMMARY) {
      return Sequence.parse("0.05:0.95:0.05");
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
