package io.robroc.estimator;

import io.robroc.data.Block;
import io.robroc.roc.CurvePlacements;
import io.robroc.roc.Group;
import io.robroc.roc.Placements;
import io.robroc.roc.RocCurve;
import io.robroc.settings.Problem;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;

/**
 * Both groups of a cohort by one estimator. It must give its curves and its state; all else follows
 * from the curves, or is absent, unless it knows better. Blocks are as in a {@link Sample}, and
 * what it says of a factor level that a group lacks is not used. Threads may share it.
 */
public interface FittedRoc extends Serializable {
  /** An estimate, and the group or the part of the model that it belongs to. */
  record Coefficient(String group, String term, double estimate) {}

  /** How the last iteration of a fit ended. */
  record Convergence(boolean converged, int iterations) implements Serializable {}

  /** The curve at each row's covariates; empty where the model is undefined. */
  List<Optional<RocCurve>> curves(Block points);

  /** What the model file keeps of it under a group. */
  Stored state(Group group);

  /** Where each row's marker stands among the healthy. */
  default Placements place(Block rows, double[] fpfs) {
    return new CurvePlacements(curves(rows), rows.response(), fpfs);
  }

  /** The AUC at each of many rows, perhaps interpolated; NaN where there is no curve. */
  default double[] aucs(Block points) {
    return fromCurves(points, RocCurve::auc);
  }

  /** The middle of a group's markers at each point; not finite where it is undefined. */
  default double[] centres(Group group, Block points) {
    return fromCurves(
        points,
        curve -> group == Group.HEALTHY ? curve.thresholdForFpf(0.5) : curve.thresholdForTpf(0.5));
  }

  /** What makes its curves at these points doubtful. */
  default List<Problem> warnings(Block points) {
    return List.of();
  }

  default List<Coefficient> coefficients() {
    return List.of();
  }

  /** The value of each of its family's {@link EstimatorFamily#figures}, by name. */
  default Map<String, Double> figures(Group group) {
    return Map.of();
  }

  /** Present for an estimator that says that it has one. */
  default Optional<Posterior> posterior() {
    return Optional.empty();
  }

  /** Present for an estimator that rejects outliers. */
  default Optional<Residuals> residuals(Group group) {
    return Optional.empty();
  }

  /** That of a group's rows, if it is a fit by maximum likelihood. */
  default OptionalDouble logLikelihood(Group group) {
    return OptionalDouble.empty();
  }

  /** The least part of a group's rows that the quantiles of its errors at a point rest on. */
  default double localShare(Group group) {
    return 1;
  }

  default Convergence convergence(Group group) {
    return new Convergence(true, 0);
  }

  /** Measures of accuracy, each at every point, which are constant if the curve is. */
  default List<double[]> accuracy(Block points) {
    return List.of(fromCurves(points, RocCurve::auc));
  }

  /** The terms of which the {@link #accuracy} is a sum, if it is one. */
  default Optional<List<String>> additiveTerms() {
    return Optional.empty();
  }

  /** The part of the accuracy that one of the {@link #additiveTerms} gives. */
  default List<double[]> accuracyOfTerm(String term, Block points) {
    throw new UnsupportedOperationException("the accuracy is no sum of terms");
  }

  /**
   * The fit to these diseased and to the healthy of another fit by the same estimator, if that can
   * be had without fitting again.
   */
  default Optional<FittedRoc> withHealthyOf(FittedRoc other) {
    return Optional.empty();
  }

  private double[] fromCurves(Block points, Function<RocCurve, Double> value) {
    return curves(points).stream()
        .mapToDouble(curve -> curve.map(value).orElse(Double.NaN))
        .toArray();
  }
}
