package io.robroc.analysis;

import io.robroc.formula.Covariate;
import io.robroc.problem.InputException;
import io.robroc.problem.Problem;
import io.robroc.roc.AdjustedCurve;
import io.robroc.roc.Estimator;
import io.robroc.roc.Group;
import io.robroc.roc.Transform;
import io.robroc.rows.Block;
import io.robroc.rows.Rows;
import io.robroc.text.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The analysis of one cohort: the fitted model, where its curves are given, and the warnings. */
public record CohortResult(
    CohortModel model, Grid grid, Map<Estimator, AdjustedCurve> adjusted, List<Problem> warnings) {

  /**
   * Analyses a cohort in memory. The order of its rows changes no bit of the result.
   *
   * @throws InputException if the cohort cannot be fitted
   */
  public static CohortResult of(Analysis analysis, Cohort cohort) {
    ValueCheck.requireUsable(analysis, cohort.covariates(), cohort.values(), cohort.locator());
    return of(
        analysis,
        cohort.covariates(),
        cohort.rows(Group.HEALTHY, analysis.scale()),
        cohort.rows(Group.DISEASED, analysis.scale()));
  }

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
    model.estimators().forEach(estimator -> model.curves(estimator, points));

    Map<Estimator, AdjustedCurve> adjusted = model.adjusted(diseased);
    warnings.addAll(CurveWarnings.of(model, grid, adjusted));
    return new CohortResult(model, grid, adjusted, List.copyOf(warnings));
  }
}
