package io.robroc.inference;

import static java.util.Objects.requireNonNull;

import io.robroc.analysis.CohortModel;
import io.robroc.estimator.Estimator;
import io.robroc.estimator.FittedRoc;
import io.robroc.estimator.Residuals;
import io.robroc.formula.Design;
import io.robroc.roc.ByGroup;
import io.robroc.roc.Group;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The coefficients of the fit to all rows, which a draw's are set against. A group that lacks a
 * factor level in a draw may have another baseline there, and so has no estimates.
 */
record OriginalTerms(ByGroup<Design> designs, Map<Estimator, List<String>> groups)
    implements Serializable {
  static OriginalTerms of(CohortModel model) {
    Map<Estimator, List<String>> groups = new HashMap<>();
    model
        .fits()
        .forEach(
            (estimator, fit) ->
                groups.put(
                    estimator,
                    fit.coefficients().stream().map(FittedRoc.Coefficient::group).toList()));
    return new OriginalTerms(ByGroup.of(group -> model.group(group).design()), groups);
  }

  double[] coefficientsIn(CohortModel draw, Estimator estimator) {
    Map<String, Deque<Double>> drawn = new HashMap<>();
    draw.fit(estimator).coefficients().stream()
        .filter(coefficient -> isComparable(draw, coefficient.group()))
        .forEach(
            coefficient ->
                drawn
                    .computeIfAbsent(coefficient.group(), unused -> new ArrayDeque<>())
                    .add(coefficient.estimate()));
    return requireNonNull(groups.get(estimator)).stream()
        .mapToDouble(group -> drawn.containsKey(group) ? drawn.get(group).remove() : Double.NaN)
        .toArray();
  }

  double[] scalesIn(CohortModel draw, Estimator estimator) {
    return Stream.of(Group.values())
        .mapToDouble(
            group ->
                draw.fit(estimator)
                    .residuals(group)
                    .filter(unused -> hasAllLevels(draw, group))
                    .map(Residuals::scale)
                    .orElse(Double.NaN))
        .toArray();
  }

  /** A coefficient that is not one group's own needs the levels of both. */
  private boolean isComparable(CohortModel draw, String owner) {
    return Stream.of(Group.values())
        .allMatch(group -> owner.equals(Wording.label(group.other())) || hasAllLevels(draw, group));
  }

  private boolean hasAllLevels(CohortModel draw, Group group) {
    return draw.group(group).design().hasLevelsOf(designs.get(group));
  }
}
