package io.robroc.analysis;

import static java.util.Objects.requireNonNull;

import io.robroc.data.Accumulator;
import io.robroc.data.Block;
import io.robroc.estimator.Estimator;
import io.robroc.estimator.FittedRoc;
import io.robroc.formula.Design;
import io.robroc.roc.AdjustedCurve;
import io.robroc.roc.Group;
import io.robroc.roc.Placements;
import java.util.LinkedHashMap;
import java.util.Map;

/** The pass over the diseased rows, on the working scale, that gives every adjusted curve. */
final class AdjustedCurves implements Accumulator<AdjustedCurves> {
  private final transient CohortModel model;
  private final double[] fpfs;
  private final boolean joined;
  private final Map<Estimator, AdjustedCurve> curves = new LinkedHashMap<>();

  /** With {@code joined}, the curves of ratings join their corners. */
  AdjustedCurves(CohortModel model, double[] fpfs, boolean joined) {
    this.joined = joined;
    this.model = model;
    this.fpfs = fpfs;
    model
        .fits()
        .keySet()
        .forEach(estimator -> curves.put(estimator, new AdjustedCurve(fpfs.length)));
  }

  @Override
  public void add(Block diseased) {
    Design healthyDesign = model.healthy().design();
    Block rows = diseased.filter(row -> healthyDesign.covers(diseased, row));
    curves.forEach(
        (estimator, curve) -> {
          FittedRoc fit = model.fit(estimator);
          Placements placements = fit.place(rows, fpfs);
          for (int row = 0; row < rows.size(); row++) {
            if (!placements.isDefined(row)) {
              throw model.undefined(estimator, Group.HEALTHY, rows, row);
            }
          }
          double[] weights =
              fit.residuals(Group.DISEASED)
                  .map(residuals -> rows.weigh(residuals.weights(rows)))
                  .orElseGet(rows::weights);
          if (joined && estimator.is(Estimator.Trait.RANKS_ONLY)) {
            curve.addJoined(placements, weights, fpfs);
          } else {
            curve.add(placements, weights);
          }
        });
  }

  @Override
  public void merge(AdjustedCurves other) {
    curves.forEach((estimator, curve) -> curve.merge(requireNonNull(other.curves.get(estimator))));
  }

  /** A curve is left out if no diseased row with weight has levels that the healthy have too. */
  Map<Estimator, AdjustedCurve> curves() {
    Map<Estimator, AdjustedCurve> defined = new LinkedHashMap<>(curves);
    defined.values().removeIf(curve -> !curve.isDefined());
    return defined;
  }
}
