package io.robroc.markers;

import io.robroc.analysis.CohortModel;
import io.robroc.analysis.Panel;
import io.robroc.calibration.Validation;
import io.robroc.data.Block;
import io.robroc.data.Rows;
import io.robroc.data.Tasks;
import io.robroc.data.Vectors;
import io.robroc.distribution.NormalLaw;
import io.robroc.estimator.Estimator;
import io.robroc.formula.Covariate;
import io.robroc.procedure.Procedure;
import io.robroc.roc.ByGroup;
import io.robroc.sampling.Bounds;
import io.robroc.sampling.Freedom;
import io.robroc.sampling.UnitVariance;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * What a panel adds to its base, or to chance if it has none. Both AUCs are adjusted, and come from
 * scores that were fitted without the row.
 *
 * @param bounds of the difference
 * @param pValue of the score test; or of the difference, where the rows are too few for that
 */
public record AddedValue(Validation.Share auc, double baseAuc, Bounds bounds, double pValue)
    implements Serializable {
  /** Takes the procedure for a score, and rows that the panels of all folds can score. */
  static AddedValue of(
      Combination asked,
      Procedure procedure,
      List<Covariate> covariates,
      ByGroup<Block> groups,
      PanelFit whole,
      List<PanelFit> folds) {
    Labelled all = Labelled.of(groups);
    long seed = procedure.markers().get(0).seed();
    Function<Rows.Mapping, AdjustedArea> area =
        score -> area(procedure, covariates, groups.map(score));
    boolean nested = !asked.base().isEmpty();
    AdjustedArea full = area.apply(FoldScores.of(folds, PanelFit::full, seed));
    AdjustedArea base =
        nested
            ? area.apply(FoldScores.of(folds, PanelFit::base, seed))
            : new AdjustedArea(0.5, new double[all.rows().size()]);
    ByGroup<Freedom> freedom = asked.design().freedom(groups.map(Rows::of));
    Freedom least = Freedom.least(freedom);
    Validation.Share auc = full.share(all, freedom, asked.level());
    double difference = full.value() - base.value();
    double error = UnitVariance.error(all.rows(), Vectors.moved(full.parts(), -1, base.parts()));
    double margin = all.reach(freedom, asked.level()) * error;
    // Folds understate a gain by the price of its weights, and so would rule out one that is there.
    double apparent =
        nested ? area.apply(whole.full()).value() - area.apply(whole.base()).value() : difference;
    double pValue = scoreTest(asked, whole.full(), all);
    return new AddedValue(
        auc,
        base.value(),
        nested
            ? new Bounds(difference - margin, Math.max(difference, apparent) + margin)
            : auc.bounds().map(end -> end - 0.5),
        !Double.isNaN(pValue)
            ? pValue
            : difference > 0
                ? least.pValue(2 * NormalLaw.INSTANCE.shareAbove(difference / error))
                : 1);
  }

  public double difference() {
    return auc.value() - baseAuc;
  }

  private static AdjustedArea area(
      Procedure procedure, List<Covariate> covariates, ByGroup<Block> scored) {
    CohortModel model =
        procedure
            .fit(covariates, scored.map(Rows::of), procedure.markers().get(0).seed(), Tasks.HERE)
            .model();
    return AdjustedArea.of(model, Estimator.leading(model.estimators()), Labelled.of(scored));
  }

  /**
   * New markers raise the AUC exactly if they tell of the status beside the base (Pepe and others,
   * 2013). A test of that is valid for nested panels, where one of the two AUCs is not.
   */
  private static double scoreTest(Combination asked, Panel whole, Labelled all) {
    List<double[]> given = new ArrayList<>();
    List<double[]> tested = new ArrayList<>();
    Set<String> formulas = new HashSet<>();
    for (int j = 0; j < whole.members().size(); j++) {
      CohortModel model = whole.members().get(j).model();
      // A residual holds the error of its own regression, so each one's terms are allowed for.
      if (formulas.add(model.analysis().formula().rightText())) {
        given.addAll(List.of(model.healthy().design().withoutScale().apply(all.rows()).columns()));
      }
      (asked.base().get(j) ? given : tested).add(whole.residuals(all.rows(), j));
    }
    return Association.pValue(all, given, tested, false);
  }
}
