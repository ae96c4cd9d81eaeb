package io.robroc.markers;

import io.robroc.analysis.Analysis;
import io.robroc.analysis.Cohort;
import io.robroc.analysis.CohortModel;
import io.robroc.analysis.CohortResult;
import io.robroc.calibration.Validation;
import io.robroc.data.Block;
import io.robroc.data.Rows;
import io.robroc.data.Tasks;
import io.robroc.data.Vectors;
import io.robroc.estimator.Estimator;
import io.robroc.procedure.Procedure;
import io.robroc.roc.ByGroup;
import io.robroc.roc.Direction;
import io.robroc.roc.Group;
import io.robroc.roc.MarkerScale;
import io.robroc.sampling.Freedom;
import io.robroc.sampling.SampleDesign;
import io.robroc.settings.InputException;
import io.robroc.settings.Problem;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** What one marker of a screen shows, by each of its estimators. */
public record Screening(List<Finding> findings, List<Problem> warnings) implements Serializable {
  /**
   * One estimator's.
   *
   * @param terms the right side of the formula, with any choice of {@code --auto}
   * @param auc adjusted, for a marker that rises in disease
   * @param unadjusted the AUC of all the marker's values as they are
   */
  public record Finding(
      Estimator estimator,
      MarkerScale scale,
      String terms,
      ByGroup<Long> rows,
      long rejected,
      Validation.Share auc,
      double unadjusted,
      double pValue)
      implements Serializable {}

  /**
   * Fits the marker as {@code fit} would.
   *
   * @throws InputException if it cannot be fitted or tested
   */
  public static Screening of(
      Procedure procedure, SampleDesign design, double level, Cohort cohort) {
    List<Problem> warnings = new ArrayList<>();
    Analysis asked = procedure.markers().get(0);
    ByGroup<Rows> usable = cohort.rows(Direction.HIGHER);
    CohortResult.requireBothGroups(usable);
    procedure.requireUsable(cohort.covariates(), cohort.values(), cohort.locator());
    ByGroup<Rows> rows = procedure.withinLimits(usable, warnings);
    CohortModel model = procedure.fit(cohort.covariates(), rows, asked.seed(), Tasks.HERE).model();
    warnings.addAll(CohortResult.warnings(asked, model, Procedure.ofMarker(0, rows)));
    ByGroup<Freedom> freedom = design.freedom(rows);
    design.warning(Freedom.least(freedom)).ifPresent(warnings::add);
    ByGroup<Block> blocks = rows.map(own -> own.sample(Integer.MAX_VALUE, 0));
    Labelled all = Labelled.of(blocks);
    Labelled covered =
        Labelled.of(
            blocks.map(own -> own.filter(row -> model.healthy().design().covers(own, row))));
    CohortModel pooled =
        CohortModel.fit(
            model.analysis(),
            cohort.covariates(),
            ByGroup.alone(Procedure.ofMarker(0, Rows.of(all.rows()))),
            asked.seed(),
            Tasks.HERE);
    double unadjusted = unadjusted(all);
    return new Screening(
        model.estimators().stream()
            .map(
                estimator ->
                    new Finding(
                        estimator,
                        model.analysis().scale(),
                        model.analysis().formula().rightText(),
                        ByGroup.of(model::rows),
                        Stream.of(Group.values())
                            .flatMap(group -> model.fit(estimator).residuals(group).stream())
                            .mapToLong(own -> own.distribution().rejected())
                            .sum(),
                        AdjustedArea.of(model, estimator, covered).share(covered, freedom, level),
                        unadjusted,
                        pValue(pooled, estimator, all)))
            .toList(),
        warnings);
  }

  /** Benjamini and Hochberg's (1995), for ascending p-values. */
  public static double[] qValues(double[] ascending) {
    double[] qs = new double[ascending.length];
    double least = 1;
    for (int k = qs.length - 1; k >= 0; k--) {
      least = Math.min(least, ascending[k] * qs.length / (k + 1));
      qs[k] = least;
    }
    return qs;
  }

  private static double unadjusted(Labelled all) {
    double[] markers = all.rows().response();
    double[] weights = all.weights(Group.DISEASED);
    return Vectors.dot(
            weights, Labelled.ranks(Labelled.law(markers, all.weights(Group.HEALTHY)), markers))
        / Vectors.sum(weights);
  }

  /** From the ranks of the residuals of a fit that does not know the status. */
  private static double pValue(CohortModel pooled, Estimator estimator, Labelled all) {
    double[] sizes = pooled.standardised(estimator, all.rows());
    Block terms = pooled.healthy().design().withoutScale().apply(all.rows());
    double pValue =
        Association.pValue(
            all,
            List.of(terms.columns()),
            List.of(Labelled.ranks(Labelled.law(sizes, all.rows().weights()), sizes)),
            true);
    if (Double.isNaN(pValue)) {
      throw new InputException(
          "too_few_units",
          "the units of the design are too few for a test beside the terms of --formula. Use fewer"
              + " terms, or more units.");
    }
    return pValue;
  }
}
