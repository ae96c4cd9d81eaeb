package io.robroc.analysis;

import static java.util.Objects.requireNonNull;

import io.robroc.data.Accumulator;
import io.robroc.data.Block;
import io.robroc.formula.Design;
import io.robroc.roc.AdjustedCurve;
import io.robroc.roc.Estimator;
import io.robroc.roc.Group;
import java.util.EnumMap;
import java.util.Map;

/** The pass over the diseased rows that gives every estimator's adjusted curve. */
final class AdjustedCurves implements Accumulator<AdjustedCurves> {
  private final transient CohortModel model;
  private final Map<Estimator, AdjustedCurve> curves = new EnumMap<>(Estimator.class);

  AdjustedCurves(CohortModel model) {
    this.model = model;
    for (Estimator estimator : model.estimators()) {
      curves.put(estimator, new AdjustedCurve(model.roc(estimator), model.analysis().fpfs()));
    }
  }

  @Override
  public void add(Block diseased) {
    Design healthyDesign = model.healthy().design();
    Block placeable = diseased.filter(row -> healthyDesign.covers(diseased, row));
    Block asDiseased = model.diseased().design().apply(placeable);
    curves.forEach(
        (estimator, curve) ->
            curve.add(
                model.roc(estimator),
                model.locationScales(estimator, Group.HEALTHY, placeable),
                asDiseased));
  }

  @Override
  public void merge(AdjustedCurves other) {
    curves.forEach((estimator, curve) -> curve.merge(requireNonNull(other.curves.get(estimator))));
  }

  /** A curve is left out if no diseased row with weight has levels that the healthy have too. */
  Map<Estimator, AdjustedCurve> curves() {
    Map<Estimator, AdjustedCurve> defined = new EnumMap<>(curves);
    defined.values().removeIf(curve -> !curve.isDefined());
    return defined;
  }
}
