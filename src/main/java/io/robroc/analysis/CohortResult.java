package io.robroc.analysis;

import static java.util.Objects.requireNonNull;

import io.robroc.data.Block;
import io.robroc.data.Rows;
import io.robroc.data.Tasks;
import io.robroc.estimator.Estimator;
import io.robroc.formula.Covariate;
import io.robroc.roc.AdjustedCurve;
import io.robroc.roc.ByGroup;
import io.robroc.roc.Group;
import io.robroc.roc.RocCurve;
import io.robroc.roc.Transform;
import io.robroc.settings.InputException;
import io.robroc.settings.Problem;
import io.robroc.settings.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The analysis of one cohort: the fitted model, where its curves are given, and the warnings.
 *
 * @param aucs at each point of the grid
 * @param drawn the adjusted curves at {@link Analysis#drawnFpfs}
 * @param decision with any prevalence of the sample
 */
public record CohortResult(
    CohortModel model,
    Grid grid,
    Map<Estimator, double[]> aucs,
    Map<Estimator, AdjustedCurve> adjusted,
    Map<Estimator, AdjustedCurve> drawn,
    Decision decision,
    List<Problem> warnings) {

  /**
   * Analyses rows of both groups, wherever they are held, that have passed the {@link ValueCheck}.
   */
  public static CohortResult of(
      Analysis analysis, List<Covariate> covariates, ByGroup<Rows> rows, Tasks tasks) {
    Rows healthy = rows.healthy();
    Rows diseased = rows.diseased();

    CohortModel model = CohortModel.fit(analysis, covariates, rows, analysis.seed(), tasks);

    List<Problem> warnings = new ArrayList<>();
    ByGroup.together(healthy, group -> GroupWarnings.of(model, analysis, group, rows.get(group)))
        .both()
        .forEach(warnings::addAll);
    if (analysis.scale().transform().equals(Transform.AUTO) && !model.isPositive()) {
      warnings.add(
          Problem.warning(
              "transform_not_chosen",
              "--transform auto kept none, since its powers need every "
                  + Wording.quote(analysis.formula().marker())
                  + " to be above 0. Correct the other values, or use --marker-shift, or --auto in"
                  + " its place."));
    }
    Grid grid = GridChoice.choose(model, warnings);
    Block points = grid.points();
    ValueCheck.requireDefinedTerms(
        analysis.formula(), points, i -> "the grid of --at, where " + model.describe(points, i));
    // Fails now, before any table has rows of this cohort, if a mean is undefined.
    Map<Estimator, double[]> aucs = new LinkedHashMap<>();
    List<double[]> areas =
        healthy.together(
            model.estimators(),
            each -> model.curves(each, points).stream().mapToDouble(RocCurve::auc).toArray());
    IntStream.range(0, areas.size())
        .forEach(e -> aucs.put(model.estimators().get(e), areas.get(e)));

    Map<Estimator, AdjustedCurve> adjusted = model.adjusted(diseased);
    model.fits().values().forEach(fit -> warnings.addAll(fit.warnings(points)));
    warnings.addAll(CurveWarnings.of(model, grid, adjusted));
    double[] fine = analysis.drawnFpfs();
    return new CohortResult(
        model,
        grid,
        aucs,
        adjusted,
        Arrays.equals(fine, analysis.fpfs()) ? adjusted : model.adjusted(diseased, fine),
        analysis.decision().in(rows, analysis.isWeighted()),
        List.copyOf(warnings));
  }

  /** Fails unless both groups have rows. */
  public static void requireBothGroups(ByGroup<Rows> rows) {
    for (Group group : Group.values()) {
      if (rows.get(group).count() == 0) {
        throw new InputException(
            "one_class",
            "there are no complete "
                + Wording.label(group)
                + " rows, and a ROC curve needs both groups. Check --status and the missing"
                + " values.");
      }
    }
  }

  /** At a grid point; one past the last, that of the adjusted curve, or NaN if there is none. */
  public double auc(Estimator estimator, int point) {
    double[] own = requireNonNull(aucs.get(estimator));
    return point < own.length
        ? own[point]
        : Optional.ofNullable(adjusted.get(estimator)).map(AdjustedCurve::auc).orElse(Double.NaN);
  }
}
