package io.robroc.analysis;

import static java.util.Objects.requireNonNull;

import io.robroc.data.Block;
import io.robroc.data.Rows;
import io.robroc.estimator.Estimator;
import io.robroc.formula.Covariate;
import io.robroc.roc.AdjustedCurve;
import io.robroc.roc.Group;
import io.robroc.roc.RocCurve;
import io.robroc.roc.Transform;
import io.robroc.settings.InputException;
import io.robroc.settings.Problem;
import io.robroc.settings.Wording;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The analysis of one cohort: the fitted model, where its curves are given, and the warnings.
 *
 * @param aucs at each point of the grid
 */
public record CohortResult(
    CohortModel model,
    Grid grid,
    Map<Estimator, double[]> aucs,
    Map<Estimator, AdjustedCurve> adjusted,
    List<Problem> warnings) {

  /** Analyses rows, wherever they are held, that have passed the {@link ValueCheck}. */
  public static CohortResult of(
      Analysis analysis, List<Covariate> covariates, Rows healthy, Rows diseased) {
    if (healthy.count() == 0 || diseased.count() == 0) {
      throw new InputException(
          "one_class",
          "there are no complete "
              + (healthy.count() == 0 ? "healthy" : "diseased")
              + " rows, and a ROC curve needs both groups. Check --status and the missing values.");
    }
    CohortModel model = CohortModel.fit(analysis, covariates, healthy, diseased, analysis.seed());

    List<Problem> warnings = new ArrayList<>();
    healthy
        .<List<Problem>>together(
            List.of(
                () -> GroupWarnings.of(model, analysis, Group.HEALTHY, healthy),
                () -> GroupWarnings.of(model, analysis, Group.DISEASED, diseased)))
        .forEach(warnings::addAll);
    if (analysis.scale().transform().equals(Transform.AUTO) && !model.isPositive()) {
      warnings.add(
          Problem.warning(
              "transform_not_chosen",
              "--transform auto kept none, since its powers need every "
                  + Wording.quote(analysis.formula().marker())
                  + " to be above 0. Correct the other values, or use --tails separate if the"
                  + " marker is skewed."));
    }
    Grid grid = GridChoice.choose(model, warnings);
    Block points = grid.points();
    ValueCheck.requireDefinedTerms(
        analysis.formula(), points, i -> "the grid of --at, where " + model.describe(points, i));
    // Fails now, before any table has rows of this cohort, if a mean is undefined.
    Map<Estimator, double[]> aucs = new LinkedHashMap<>();
    List<double[]> areas =
        healthy.together(
            model.estimators().stream()
                .<Supplier<double[]>>map(
                    estimator ->
                        () ->
                            model.curves(estimator, points).stream()
                                .mapToDouble(RocCurve::auc)
                                .toArray())
                .toList());
    IntStream.range(0, areas.size())
        .forEach(e -> aucs.put(model.estimators().get(e), areas.get(e)));

    Map<Estimator, AdjustedCurve> adjusted = model.adjusted(diseased);
    warnings.addAll(CurveWarnings.of(model, grid, adjusted));
    return new CohortResult(model, grid, aucs, adjusted, List.copyOf(warnings));
  }

  public double auc(Estimator estimator, int point) {
    return requireNonNull(aucs.get(estimator))[point];
  }
}
