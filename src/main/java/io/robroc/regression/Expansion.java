package io.robroc.regression;

import io.robroc.rows.Accumulator;
import io.robroc.rows.Block;
import io.robroc.rows.Rows;
import java.util.stream.Stream;

/** An objective near some coefficients: its value, its slope and two measures of its curvature. */
final class Expansion implements Accumulator<Expansion> {
  private final Objective objective;
  private final double[] coefficients;
  private final double[] score;
  private final Gram reweighted;
  private final Gram hessian;
  private double loss;

  Expansion(Objective objective, double[] coefficients) {
    this.objective = objective;
    this.coefficients = coefficients;
    score = new double[coefficients.length];
    reweighted = new Gram(coefficients.length);
    hessian = new Gram(coefficients.length);
  }

  @Override
  public void add(Block block) {
    double[] standardised = objective.mean().residuals(block, coefficients);
    Vectors.multiply(standardised, 1 / objective.scale());
    double[] weights = new double[block.size()];
    double[] curvatures = new double[block.size()];
    double[] losses = new double[block.size()];
    objective.loss().evaluate(standardised, losses, weights, curvatures);
    Rows.Values rowWeights = objective.rowWeights();
    if (rowWeights != null) {
      double[] factors = rowWeights.apply(block);
      Stream.of(losses, weights, curvatures).forEach(values -> Vectors.multiply(values, factors));
    }
    loss += Vectors.sum(losses);

    double[][] gradient = objective.mean().gradient(block, coefficients);
    reweighted.add(gradient, weights);
    hessian.add(gradient, curvatures);
    double[] influence = standardised;
    for (int i = 0; i < influence.length; i++) {
      // Not a plain product: the residual of a row without weight may be infinite.
      influence[i] = weights[i] == 0 ? 0 : weights[i] * standardised[i];
    }
    for (int j = 0; j < score.length; j++) {
      score[j] += Vectors.dot(influence, gradient[j]);
    }
  }

  @Override
  public void merge(Expansion other) {
    loss += other.loss;
    Vectors.addTo(score, 1, other.score);
    reweighted.add(1, other.reweighted);
    hessian.add(1, other.hessian);
  }

  double[] coefficients() {
    return coefficients;
  }

  double loss() {
    return loss;
  }

  /** {@code sum(psi(u_i) x_i)}, which points downhill. */
  double[] score() {
    return score;
  }

  /** {@code sum(psi(u_i) / u_i x_i x_i')}: the matrix of reweighted least squares. */
  Gram reweighted() {
    return reweighted;
  }

  /** {@code sum(psi'(u_i) x_i x_i')}: the matrix of Newton's method. */
  Gram hessian() {
    return hessian;
  }

  /** The length, in scales, that rounding alone gives the vector of residuals. */
  double roundingNoise() {
    double squares = 0;
    for (int j = 0; j < coefficients.length; j++) {
      double size = coefficients[j] / objective.scale();
      squares += size * reweighted.diagonal(j) * size;
    }
    return 8 * Math.ulp(1.0) * Math.sqrt(squares);
  }
}
