package io.robroc.analysis;

import io.robroc.formula.Covariate;
import io.robroc.problem.InputException;
import io.robroc.problem.Problem;
import io.robroc.roc.AdjustedCurve;
import io.robroc.roc.Estimator;
import io.robroc.roc.Group;
import io.robroc.roc.GroupFit;
import io.robroc.rows.Block;
import io.robroc.rows.Rows;
import io.robroc.text.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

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
        rows(analysis, cohort, Group.HEALTHY),
        rows(analysis, cohort, Group.DISEASED));
  }

  private static CohortResult of(
      Analysis analysis, List<Covariate> covariates, Rows healthy, Rows diseased) {
    CohortModel model = CohortModel.fit(analysis, covariates, healthy, diseased, analysis.seed());

    List<Problem> warnings = new ArrayList<>();
    warnings.addAll(GroupWarnings.of(model, Group.HEALTHY, healthy.map(analysis.scale())));
    warnings.addAll(GroupWarnings.of(model, Group.DISEASED, diseased.map(analysis.scale())));

    Grid grid = GridChoice.choose(model, warnings);
    Block points = grid.points();
    ValueCheck.requireDefinedTerms(
        analysis.formula(), points, i -> "the grid of --at, where " + model.describe(points, i));
    // Fails now, before any table has rows of this cohort, if a mean is undefined.
    model.estimators().forEach(estimator -> model.curves(estimator, points));

    Map<Estimator, AdjustedCurve> adjusted =
        diseased.map(analysis.scale()).fold(() -> new Placement(model)).curves();
    warnings.addAll(CurveWarnings.of(model, grid, adjusted));
    return new CohortResult(model, grid, adjusted, List.copyOf(warnings));
  }

  /** A row that the robust fit rejects, with its standardised residual on the working scale. */
  public record Outlier(int row, double residual) {}

  /** The rejected rows of the cohort that was analysed, in its order. */
  public List<Outlier> outliers(Cohort cohort, Group group) {
    GroupFit fit = model.group(group).fits().get(Estimator.ROBUST);
    if (fit == null) {
      return List.of();
    }
    int[] members = cohort.members(group);
    Block terms =
        model
            .group(group)
            .design()
            .apply(model.analysis().scale().apply(cohort.values().select(members)));
    double[] residuals = fit.regression().standardisedResiduals(terms);
    double[] weights = fit.weights(terms);
    return IntStream.range(0, members.length)
        .filter(i -> weights[i] == 0)
        .mapToObj(i -> new Outlier(members[i], residuals[i]))
        .toList();
  }

  private static Rows rows(Analysis analysis, Cohort cohort, Group group) {
    int[] members = cohort.members(group);
    if (members.length == 0) {
      throw new InputException(
          "one_class",
          "there are no complete "
              + Wording.label(group)
              + " rows, and a ROC curve needs both groups. Check --status and the missing values.");
    }
    Block values = cohort.values().select(members);
    return Rows.of(values.select(analysis.scale().apply(values).order()));
  }
}
