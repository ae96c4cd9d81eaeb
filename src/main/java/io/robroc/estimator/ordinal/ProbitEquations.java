package io.robroc.estimator.ordinal;

import io.robroc.data.Accumulator;
import io.robroc.data.Block;
import io.robroc.data.Vectors;
import io.robroc.distribution.NormalLaw;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The log likelihood of a {@link ProbitModel} with its score and information, over rows whose
 * response is the index of their value. A row touches two neighbouring cuts, so their part of the
 * information is tridiagonal, and a step takes linear time however many values there are (Liu,
 * Shepherd, Li and Harrell, 2017).
 */
final class ProbitEquations implements Accumulator<ProbitEquations> {
  private final transient double[] cuts;
  private final transient double[] slopes;
  private final double[] cutScore;
  private final double[] slopeScore;
  private final double[] diagonal;

  /** Element k is the information between cut k and the next. */
  private final double[] neighbours;

  /** For each slope, the information between it and each cut. */
  private final double[][] mixed;

  private final double[][] slopeInformation;
  private double logLikelihood;

  /** Newton's step, and twice what it adds to a quadratic log likelihood. */
  record Step(double[] cuts, double[] slopes, double gain) {}

  ProbitEquations(double[] cuts, double[] slopes) {
    this.cuts = cuts;
    this.slopes = slopes;
    cutScore = new double[cuts.length];
    slopeScore = new double[slopes.length];
    diagonal = new double[cuts.length];
    neighbours = new double[cuts.length];
    mixed = new double[slopes.length][cuts.length];
    slopeInformation = new double[slopes.length][slopes.length];
  }

  @Override
  public void add(Block block) {
    double[] weights = block.weights();
    for (int i = 0; i < block.size(); i++) {
      add((int) block.response()[i], block.row(i), weights[i]);
    }
  }

  private void add(int category, double[] x, double weight) {
    double predictor = Vectors.dot(slopes, x);
    boolean first = category == 0;
    boolean last = category == cuts.length;
    double lower = first ? Double.NEGATIVE_INFINITY : cuts[category - 1] - predictor;
    double upper = last ? Double.POSITIVE_INFINITY : cuts[category] - predictor;
    double chance = NormalLaw.INSTANCE.shareBetween(lower, upper);
    logLikelihood += weight * Math.log(chance);
    // The derivatives of the log chance by each bound, and those times the bound.
    double byLower = -NormalLaw.INSTANCE.density(lower) / chance;
    double byUpper = NormalLaw.INSTANCE.density(upper) / chance;
    double lowerBend = first ? 0 : lower * byLower;
    double upperBend = last ? 0 : upper * byUpper;
    double byBoth = byLower + byUpper;
    if (!first) {
      addToCut(category - 1, byLower, lowerBend, byBoth, x, weight);
      neighbours[category - 1] += weight * byLower * byUpper;
    }
    if (!last) {
      addToCut(category, byUpper, upperBend, byBoth, x, weight);
    }
    Vectors.addTo(slopeScore, -weight * byBoth, x);
    for (int j = 0; j < x.length; j++) {
      Vectors.addTo(
          slopeInformation[j], weight * (byBoth * byBoth + lowerBend + upperBend) * x[j], x);
    }
  }

  private void addToCut(
      int cut, double derivative, double bend, double byBoth, double[] x, double weight) {
    cutScore[cut] += weight * derivative;
    diagonal[cut] += weight * (derivative * derivative + bend);
    for (int j = 0; j < x.length; j++) {
      mixed[j][cut] -= weight * (derivative * byBoth + bend) * x[j];
    }
  }

  @Override
  public void merge(ProbitEquations other) {
    logLikelihood += other.logLikelihood;
    Vectors.addTo(cutScore, 1, other.cutScore);
    Vectors.addTo(slopeScore, 1, other.slopeScore);
    Vectors.addTo(diagonal, 1, other.diagonal);
    Vectors.addTo(neighbours, 1, other.neighbours);
    for (int j = 0; j < mixed.length; j++) {
      Vectors.addTo(mixed[j], 1, other.mixed[j]);
      Vectors.addTo(slopeInformation[j], 1, other.slopeInformation[j]);
    }
  }

  double logLikelihood() {
    return logLikelihood;
  }

  /** Eliminates the cuts, and solves for the slopes. Empty if the information is singular. */
  Optional<Step> step() {
    double[] cutStep = solveCuts(cutScore);
    double[][] solved = Stream.of(mixed).map(this::solveCuts).toArray(double[][]::new);
    double[] score = slopeScore.clone();
    RealMatrix reduced = new Array2DRowRealMatrix(slopeInformation);
    for (int j = 0; j < score.length; j++) {
      score[j] -= Vectors.dot(mixed[j], cutStep);
      for (int k = 0; k < score.length; k++) {
        reduced.addToEntry(j, k, -Vectors.dot(mixed[j], solved[k]));
      }
    }
    DecompositionSolver solver = new LUDecomposition(reduced, Double.MIN_NORMAL).getSolver();
    if (!solver.isNonSingular()) {
      return Optional.empty();
    }
    double[] slopeStep = solver.solve(new ArrayRealVector(score)).toArray();
    for (int j = 0; j < score.length; j++) {
      Vectors.addTo(cutStep, -slopeStep[j], solved[j]);
    }
    return Optional.of(
        new Step(
            cutStep,
            slopeStep,
            Vectors.dot(cutStep, cutScore) + Vectors.dot(slopeStep, slopeScore)));
  }

  /** Thomas's algorithm. */
  private double[] solveCuts(double[] right) {
    double[] pivots = diagonal.clone();
    double[] solution = right.clone();
    for (int k = 1; k < solution.length; k++) {
      double factor = neighbours[k - 1] / pivots[k - 1];
      pivots[k] -= factor * neighbours[k - 1];
      solution[k] -= factor * solution[k - 1];
    }
    for (int k = solution.length - 1; k >= 0; k--) {
      solution[k] =
          (solution[k] - (k + 1 < solution.length ? neighbours[k] * solution[k + 1] : 0))
              / pivots[k];
    }
    return solution;
  }
}
