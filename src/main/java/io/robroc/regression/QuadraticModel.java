package io.robroc.regression;

import io.robroc.data.Accumulator;
import io.robroc.data.Block;
import io.robroc.data.Rows;
import io.robroc.data.Vectors;

/** An {@link Objective} near some coefficients: its value, its slope and its curvature. */
final class QuadraticModel implements Accumulator<QuadraticModel> {
  /** The measures of curvature to compute. One that is left out is stood for by the other. */
  enum Matrices {
    REWEIGHTED,
    NEWTON,
    BOTH,
    /** Both, and Newton's with the second derivatives of the mean. */
    BENT
  }

  private final Objective objective;
  private final double[] coefficients;
  private final Matrices matrices;
  private final double[] score;
  private final Gram reweighted;
  private final Gram hessian;
  private double loss;
  private double weightedSquares;

  QuadraticModel(Objective objective, double[] coefficients, Matrices matrices) {
    this.matrices = matrices;
    this.objective = objective;
    this.coefficients = coefficients;
    score = new double[coefficients.length];
    reweighted = new Gram(coefficients.length);
    hessian =
        matrices == Matrices.REWEIGHTED || matrices == Matrices.NEWTON
            ? reweighted
            : new Gram(coefficients.length);
  }

  @Override
  public void add(Block block) {
    Scratch scratch = Scratch.ofSize(block.size());
    double[] influence = objective.mean().residuals(block, coefficients, scratch.residuals());
    double[] weights = scratch.weights();
    double[] curvatures = scratch.curvatures();
    Rows.Values rowWeights = objective.rowWeights();
    Loss.Sums sums =
        objective
            .loss()
            .evaluate(
                influence,
                objective.scale(),
                rowWeights == null ? block.givenWeights() : block.weigh(rowWeights.apply(block)),
                weights,
                curvatures);
    loss += sums.loss();
    weightedSquares += sums.weightedSquares();
    double[][] gradient = objective.mean().gradient(block, coefficients);
    if (matrices != Matrices.NEWTON) {
      reweighted.add(gradient, weights, scratch.products());
    }
    if (matrices != Matrices.REWEIGHTED) {
      hessian.add(gradient, curvatures, scratch.products());
    }
    for (int j = 0; j < score.length; j++) {
      score[j] += LoopChoice.forLength(influence.length).dot(influence, gradient[j]);
    }
    if (matrices == Matrices.BENT) {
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
  public void merge(QuadraticModel other) {
    loss += other.loss;
    weightedSquares += other.weightedSquares;
    Vectors.addTo(score, 1, other.score);
    reweighted.add(1, other.reweighted);
    if (hessian != reweighted) {
      hessian.add(1, other.hessian);
    }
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
