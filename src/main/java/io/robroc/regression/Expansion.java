package io.robroc.regression;

import io.robroc.rows.Accumulator;
import io.robroc.rows.Block;
import io.robroc.rows.Rows;
import io.robroc.rows.Vectors;

/** An objective near some coefficients: its value, its slope and two measures of its curvature. */
final class Expansion implements Accumulator<Expansion> {
  private final Objective objective;
  private final double[] coefficients;
  private final boolean bending;
  private final double[] score;
  private final Gram reweighted;
  private final Gram hessian;
  private double loss;
  private double weightedSquares;

  Expansion(Objective objective, double[] coefficients, boolean bending) {
    this.bending = bending;
    this.objective = objective;
    this.coefficients = coefficients;
    score = new double[coefficients.length];
    reweighted = new Gram(coefficients.length);
    hessian = new Gram(coefficients.length);
  }

  @Override
  public void add(Block block) {
    double[] influence = objective.mean().residuals(block, coefficients);
    double[] weights = new double[block.size()];
    double[] curvatures = new double[block.size()];
    Rows.Values rowWeights = objective.rowWeights();
    Loss.Sums sums =
        objective
            .loss()
            .evaluate(
                influence,
                objective.scale(),
                rowWeights == null ? null : rowWeights.apply(block),
                weights,
                curvatures);
    loss += sums.loss();
    weightedSquares += sums.weightedSquares();
    double[][] gradient = objective.mean().gradient(block, coefficients);
    reweighted.add(gradient, weights, hessian, curvatures);
    for (int j = 0; j < score.length; j++) {
      score[j] += Vectors.dot(influence, gradient[j]);
    }
    if (bending) {
      addBending(block, influence, gradient);
    }
  }

  /** Subtracts {@code scale * sum(psi(u_i) mean_i'')}, by differences of the gradient. */
  private void addBending(Block block, double[] influence, double[][] gradient) {
    for (int j = 0; j < score.length; j++) {
      double step = 1e-7 * coefficients[j];
      double[] moved = coefficients.clone();
      moved[j] += step;
      double[][] there = objective.mean().gradient(block, moved);
      for (int k = 0; k <= j && step != 0; k++) {
        double change = Vectors.dot(influence, Vectors.moved(there[k], -1, gradient[k]));
        hessian.addAt(j, k, -objective.scale() * change / step);
      }
    }
  }

  @Override
  public void merge(Expansion other) {
    loss += other.loss;
    weightedSquares += other.weightedSquares;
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

  /** {@code sum(psi(u_i) u_i)}: how fast the loss falls as the scale grows. */
  double weightedSquares() {
    return weightedSquares;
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
