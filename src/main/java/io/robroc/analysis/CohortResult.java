package io.robroc.analysis;

import io.robroc.data.Block;
import io.robroc.data.Rows;
import io.robroc.estimator.Estimator;
import io.robroc.roc.AdjustedCurve;
import io.robroc.roc.ByGroup;
import io.robroc.roc.Group;
import io.robroc.roc.Transform;
import io.robroc.settings.InputException;
import io.robroc.settings.Problem;
import io.robroc.settings.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * The analysis of one cohort: the fitted model, where its curves are given, and the warnings.
 *
 * @param drawn the adjusted curves at {@link Analysis#drawnFpfs}
 * @param decision with any prevalence of the sample
 */
public record CohortResult(
    CohortModel model,
    Grid grid,
    Map<Estimator, AdjustedCurve> adjusted,
    Map<Estimator, AdjustedCurve> drawn,
    Decision decision,
    List<Problem> warnings) {

  /** Of the model that an analysis gave for some rows, wherever they are held. */
  public static CohortResult of(Analysis analysis, CohortModel model, ByGroup<Rows> rows) {

    Rows diseased = rows.diseased();

    List<Problem> warnings = new ArrayList<>(warnings(analysis, model, rows));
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

    Map<Estimator, AdjustedCurve> adjusted = rows.single() ? Map.of() : model.adjusted(diseased);
    model.fits().values().forEach(fit -> warnings.addAll(fit.warnings(points)));
    warnings.addAll(CurveWarnings.of(model, grid, adjusted));
    Decision decision = analysis.decision().in(rows);
    if (decision.ofSample() && !model.covariates().isEmpty()) {
      warnings.add(
          Problem.warning(
              "one_prevalence",
              "the sample's prevalence of "
                  + Wording.percent(decision.prevalence())
                  + " is used at every value of the covariates. Where the disease is commoner or"
                  + " rarer, predictive values and the best threshold are wrong: give"
                  + " --prevalence for those people, or fit them apart with --by."));
    }
    boolean asTabled =
        rows.single()
            || (Arrays.equals(analysis.drawnFpfs(), analysis.fpfs())
                && model.estimators().stream().noneMatch(Estimator.Trait.RANKS_ONLY));
    return new CohortResult(
        model,
        grid,
        adjusted,
        asTabled ? adjusted : model.drawn(diseased),
        decision,
        List.copyOf(warnings));
  }

  /** Those that need the rows and no grid. They share their passes. */
  public static List<Problem> warnings(Analysis analysis, CohortModel model, ByGroup<Rows> rows) {
    List<Supplier<List<Problem>>> checks =
        List.of(
            () -> model.warnings(analysis, rows),
            () ->
                rows.single()
                    ? List.of()
                    : CurveWarnings.beyondHealthy(model, rows.diseased()).stream().toList());
    return rows.diseased().together(checks, Supplier::get).stream().flatMap(List::stream).toList();
  }

  /** Fails unless both groups have rows. */
  public static void requireBothGroups(ByGroup<Rows> rows) {
    for (Group group : Group.values()) {
      if (rows.get(group).count() == 0) {
        throw new InputException(
            "one_class",
            "there are no complete "
                + Wording.label(group)
                + (rows.single() ? " rows." : " rows, and a ROC curve needs both groups.")
                + " Check --status and the missing values.");
      }
    }
  }
}
