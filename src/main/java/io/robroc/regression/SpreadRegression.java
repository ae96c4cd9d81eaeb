package io.robroc.regression;

import io.robroc.problem.InputException;
import io.robroc.rows.Accumulator;
import io.robroc.rows.Block;
import io.robroc.rows.Rows;
import io.robroc.rows.Vectors;
import io.robroc.text.Wording;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A regression whose log scale is linear in some columns z. From the fit with a constant scale, it
 * solves {@code sum(w(u) (u^2 - k) z) = 0} for the spread and refits the mean to the rows divided
 * by it, three times. For least squares w and k are 1, which is normal likelihood. For the robust
 * fit w is the bisquare weight, so outliers have no say in the spread.
 */
public final class SpreadRegression implements Regression {
  private static final int ROUNDS = 3;
  private static final int MAX_STEPS = 200;

  /**
   * The weighted mean of {@code u^2} at the normal. It shifts only the level, which is set afresh.
   */
  private static final double ROBUST_SQUARE = 0.83;

  private final Regression level;
  private final Rows rows;
  private final Spread flat;

  /**
   * Checks that the rows can determine the spread.
   *
   * @param level the regression with a constant scale, on the columns before the first of these
   *     terms
   */
  public SpreadRegression(Regression level, Rows rows, int firstColumn, List<String> terms) {
    this.level = level;
    this.rows = rows;
    int width = terms.size();
    Spread uncentred = new Spread(firstColumn, new double[width], new double[width]);
    // With every u at 0, the slope of the equations is minus the sum of each column.
    RegressionFit none =
        new RegressionFit(LinearMean.INSTANCE, new double[0], 1, uncentred, true, 0);
    double[] sums =
        rows.map(block -> new Block(new double[block.size()], block.columns()))
            .fold(() -> new Equations(none, false))
            .score;
    Spread centred =
        new Spread(
            firstColumn,
            new double[width],
            IntStream.rangeClosed(1, width).mapToDouble(j -> sums[j] / sums[0]).toArray());
    flat = centred;
    OptionalInt dependent =
        rows.map(block -> new Block(block.response(), centred.centred(block)))
            .fold(() -> new Directions(width + 1))
            .decompose()
            .firstDependentColumn();
    if (dependent.isPresent()) {
      throw new InputException(
          "collinear",
          "the term "
              + Wording.quote(terms.get(dependent.getAsInt() - 1))
              + " of --scale-formula is constant, or collinear with the terms before it. Remove"
              + " it.");
    }
  }

  @Override
  public RegressionFit leastSquares() {
    return refine(
        level.leastSquares(), false, (fitting, fit) -> fitting.leastSquares(fit.coefficients()));
  }

  @Override
  public RegressionFit robust(Efficiency efficiency) {
    RegressionFit first = level.robust(efficiency);
    Rows.Values leverage = level.leverage().orElse(null);
    return refine(
        first,
        true,
        (fitting, fit) ->
            fitting.mStep(fitting.measure(fit.coefficients(), fit.scale()), efficiency, leverage));
  }

  private RegressionFit refine(
      RegressionFit first,
      boolean robust,
      BiFunction<Fitting, RegressionFit, RegressionFit> refit) {
    RegressionFit fit =
        new RegressionFit(first.mean(), first.coefficients(), first.scale(), flat, true, 0);
    for (int round = 0; round < ROUNDS; round++) {
      RegressionFit spread = fitSpread(fit, robust);
      Evened evened = new Evened(first.mean(), spread.spread());
      RegressionFit next =
          refit.apply(
              new Fitting(
                  rows.map(evened), evened, first.coefficients().length, 1e-10 * spread.scale()),
              spread);
      fit =
          new RegressionFit(
              first.mean(),
              next.coefficients(),
              next.scale(),
              spread.spread(),
              spread.converged() && next.converged(),
              next.iterations());
    }
    return fit;
  }

  private RegressionFit fitSpread(RegressionFit start, boolean robust) {
    RegressionFit fit = start;
    for (int i = 0; i < MAX_STEPS; i++) {
      RegressionFit here = fit;
      Equations equations = rows.fold(() -> new Equations(here, robust));
      Cholesky matrix = equations.matrix.decompose();
      double[] step = matrix.solve(equations.score);
      double size =
          Math.sqrt(
              Math.max(
                  Vectors.dot(step, equations.score) / (double) rows.count(), step[0] * step[0]));
      if (!Double.isFinite(size) || matrix.rank() < step.length) {
        break;
      }
      Vectors.multiply(step, Math.min(1, 0.5 / size));
      double[] slopes =
          Vectors.moved(fit.spread().slopes(), 1, Arrays.copyOfRange(step, 1, step.length));
      fit =
          new RegressionFit(
              fit.mean(),
              fit.coefficients(),
              fit.scale() * Math.exp(step[0]),
              new Spread(flat.firstColumn(), slopes, flat.centres()),
              size < 1e-8,
              0);
      if (fit.converged()) {
        return fit;
      }
    }
    return new RegressionFit(fit.mean(), fit.coefficients(), fit.scale(), fit.spread(), false, 0);
  }

  /** The equations of the spread, and nearly their derivative. */
  private static final class Equations implements Accumulator<Equations> {
    private final transient RegressionFit fit;
    private final boolean robust;
    private final double[] score;
    private final Gram matrix;

    Equations(RegressionFit fit, boolean robust) {
      this.fit = fit;
      this.robust = robust;
      score = new double[fit.spread().slopes().length + 1];
      matrix = new Gram(score.length);
    }

    @Override
    public void add(Block block) {
      double[] excess = fit.standardisedResiduals(block);
      double[] curvatures = new double[excess.length];
      double tuning = Efficiency.PERCENT_95.loss().tuning();
      for (int i = 0; i < excess.length; i++) {
        double t = robust ? Bisquare.closeness(excess[i] / tuning) : 1;
        double root = t * excess[i];
        curvatures[i] = 2 * root * root;
        excess[i] = root * root - t * t * (robust ? ROBUST_SQUARE : 1);
      }
      double[][] columns = fit.spread().centred(block);
      matrix.add(columns, curvatures, new double[curvatures.length]);
      Arrays.setAll(score, j -> score[j] + Vectors.dot(excess, columns[j]));
    }

    @Override
    public void merge(Equations other) {
      Vectors.addTo(score, 1, other.score);
      matrix.add(1, other.matrix);
    }
  }

  /**
   * Rows, and their mean, divided by the spread's factor. Its inverse becomes their last column.
   */
  private record Evened(MeanFunction mean, Spread spread) implements Rows.Mapping, MeanFunction {
    @Override
    public Block apply(Block block) {
      double[][] columns = Arrays.copyOf(block.columns(), block.width() + 1);
      columns[block.width()] =
          Arrays.stream(spread.factors(block)).map(factor -> 1 / factor).toArray();
      Block wider = new Block(block.response(), columns);
      return new Block(divided(block.response(), wider), columns);
    }

    @Override
    public double[] means(Block block, double[] coefficients) {
      return divided(mean.means(block, coefficients), block);
    }

    @Override
    public double[][] gradient(Block block, double[] coefficients) {
      return Stream.of(mean.gradient(block, coefficients))
          .limit(coefficients.length)
          .map(column -> divided(column, block))
          .toArray(double[][]::new);
    }

    @Override
    public BitSet partlyLinear() {
      return mean.partlyLinear();
    }

    private static double[] divided(double[] values, Block block) {
      double[] result = values.clone();
      Vectors.multiply(result, block.columns()[block.width() - 1]);
      return result;
    }
  }
}
