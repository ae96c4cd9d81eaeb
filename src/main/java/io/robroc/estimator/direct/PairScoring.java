package io.robroc.estimator.direct;

import io.robroc.data.Accumulator;
import io.robroc.data.Block;
import io.robroc.data.Role;
import io.robroc.data.Rows;
import io.robroc.data.Vectors;
import io.robroc.distribution.NormalLaw;
import io.robroc.settings.InputException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * One step of Fisher scoring for the probit model of {@code [placement <= p]}, over every pair of a
 * row and a fraction p. The pairs are not stored. A row has its placement value as its response,
 * and the columns of the intercept and then of the slope.
 */
final class PairScoring implements Accumulator<PairScoring> {
  private static final int MAX_STEPS = 200;
  private static final double TOLERANCE = 1e-10;

  private final int first;
  private final int points;
  private final double[] coefficients;
  private final double[] lastStep;
  private final double[] score;
  private final double[][] information;

  /** The most that the last step has moved a linear predictor. */
  private double moved;

  private PairScoring(int first, int points, double[] coefficients, double[] lastStep) {
    this.first = first;
    this.points = points;
    this.coefficients = coefficients;
    this.lastStep = lastStep;
    score = new double[coefficients.length];
    information = new double[score.length][score.length];
  }

  /**
   * The coefficients of both parts, which have so many columns, at so many fractions. The columns
   * are fitted from their origins, since a far one would look like the intercept.
   */
  static double[] fit(Rows rows, int first, int second, int points, double[] origins) {
    Rows.Mapping centre =
        block ->
            block.withColumns(
                IntStream.range(0, origins.length)
                    .mapToObj(
                        j ->
                            Vectors.moved(
                                block.columns()[j], -origins[j], Vectors.ones(block.size())))
                    .toArray(double[][]::new));
    double[] centred = fit(rows.map(centre), first, second, points);
    double[] coefficients = centred.clone();
    IntStream.range(0, origins.length)
        .forEach(j -> coefficients[j < first ? 0 : first] -= centred[j] * origins[j]);
    return coefficients;
  }

  private static double[] fit(Rows rows, int first, int second, int points) {
    double[] coefficients = new double[first + second];
    double[] step = new double[coefficients.length];
    for (int count = 0; count < MAX_STEPS; count++) {
      double[] at = coefficients;
      double[] last = step;
      PairScoring pass = rows.fold(() -> new PairScoring(first, points, at, last));
      if (count > 0 && pass.moved < TOLERANCE) {
        return coefficients;
      }
      step = pass.step();
      coefficients = Vectors.moved(coefficients, 1, step);
    }
    throw separation();
  }

  @Override
  public void add(Block block) {
    double[] fractions =
        IntStream.rangeClosed(1, points).mapToDouble(k -> k / (points + 1.0)).toArray();
    double[] quantiles = Arrays.stream(fractions).map(NormalLaw.INSTANCE::quantile).toArray();
    double[] weights = block.get(Role.WEIGHT);
    for (int i = 0; i < block.size(); i++) {
      if (weights[i] > 0) {
        add(block.row(i), block.response()[i], weights[i], fractions, quantiles);
      }
    }
  }

  private void add(
      double[] row, double placement, double weight, double[] fractions, double[] quantiles) {
    double[] line = parts(row, coefficients);
    double[] change = parts(row, lastStep);
    moved = Math.max(moved, Math.abs(change[0]) + Math.abs(change[1] * quantiles[0]));
    // Sums over the fractions, times the powers 0, 1 and 2 of their quantiles.
    double[] slopes = new double[2];
    double[] curvatures = new double[3];
    for (int k = 0; k < points; k++) {
      // Further out, the normal tail underflows.
      double predictor = Math.max(-30, Math.min(30, line[0] + line[1] * quantiles[k]));
      double tail = NormalLaw.INSTANCE.shareAbove(Math.abs(predictor));
      double density = NormalLaw.INSTANCE.density(predictor);
      double ofPositive = density / (predictor < 0 ? tail : 1 - tail);
      double ofNegative = density / (predictor < 0 ? 1 - tail : tail);
      double slope = placement <= fractions[k] + 1e-12 ? ofPositive : -ofNegative;
      slopes[0] += slope;
      slopes[1] += slope * quantiles[k];
      for (int power = 0; power < curvatures.length; power++) {
        curvatures[power] += ofPositive * ofNegative * Math.pow(quantiles[k], power);
      }
    }
    for (int j = 0; j < row.length; j++) {
      score[j] += weight * row[j] * slopes[part(j)];
      for (int k = 0; k < row.length; k++) {
        information[j][k] += weight * row[j] * row[k] * curvatures[part(j) + part(k)];
      }
    }
  }

  private int part(int column) {
    return column < first ? 0 : 1;
  }

  private double[] parts(double[] row, double[] factors) {
    double[] sums = new double[2];
    for (int j = 0; j < row.length; j++) {
      sums[part(j)] += row[j] * factors[j];
    }
    return sums;
  }

  @Override
  public void merge(PairScoring other) {
    moved = Math.max(moved, other.moved);
    Vectors.addTo(score, 1, other.score);
    for (int j = 0; j < score.length; j++) {
      Vectors.addTo(information[j], 1, other.information[j]);
    }
  }

  /** On a unit diagonal, so that the covariates' units do not decide what is singular. */
  private double[] step() {
    double[] units =
        IntStream.range(0, score.length)
            .mapToDouble(j -> 1 / Math.sqrt(information[j][j]))
            .toArray();
    RealMatrix scaling = MatrixUtils.createRealDiagonalMatrix(units);
    DecompositionSolver solver =
        new LUDecomposition(
                scaling.multiply(MatrixUtils.createRealMatrix(information)).multiply(scaling),
                1e-12)
            .getSolver();
    if (!Arrays.stream(units).allMatch(Double::isFinite) || !solver.isNonSingular()) {
      throw separation();
    }
    return scaling.operate(solver.solve(new ArrayRealVector(scaling.operate(score))).toArray());
  }

  private static InputException separation() {
    return new InputException(
        "separation",
        "the ROC regression has no finite fit: for some covariates the diseased lie wholly beyond"
            + " the healthy, or have no healthy to be placed among. Use fewer terms, more"
            + " --roc-points, or the estimator robust.");
  }
}
