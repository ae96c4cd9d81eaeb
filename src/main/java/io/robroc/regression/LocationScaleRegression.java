package io.robroc.regression;

import io.robroc.data.Accumulator;
import io.robroc.data.Block;
import io.robroc.data.Role;
import io.robroc.data.Rows;
import io.robroc.data.Vectors;
import io.robroc.settings.InputException;
import io.robroc.settings.Wording;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A regression whose log scale is linear in some columns z. From the fit with a constant scale, it
 * solves {@code sum(w(u) (u^2 - k) z) = 0} for the scale and refits the mean to the rows divided by
 * it, three times. For least squares w and k are 1, which is normal likelihood. For the robust fit
 * w is the bisquare weight, so outliers have no say in the scale.
 */
public final class LocationScaleRegression implements Regression {
  private static final int ROUNDS = 3;
  private static final int MAX_STEPS = 200;

  /**
   * The weighted mean of {@code u^2} at the normal. It shifts only the level, which is set afresh.
   */
  private static final double ROBUST_SQUARE = 0.83;

  private final Regression level;
  private final Rows rows;
  private final ScaleModel flat;

  /**
   * Checks that the rows can determine the scale model.
   *
   * @param level the regression with a constant scale, on the columns before the first of these
   *     terms
   */
  public LocationScaleRegression(Regression level, Rows rows, int firstColumn, List<String> terms) {
    this.level = level;
    this.rows = rows;
    int width = terms.size();
    ScaleModel uncentred = new ScaleModel(firstColumn, new double[width], new double[width]);
    // With every u at 0, the slope of the equations is minus the sum of each column.
    RegressionFit none =
        new RegressionFit(LinearMean.INSTANCE, new double[0], 1, uncentred, true, 0);
    double[] sums =
        rows.map(block -> block.withResponse(new double[block.size()]))
            .fold(() -> new Equations(none, false))
            .score;
    ScaleModel centred =
        new ScaleModel(
            firstColumn,
            new double[width],
            IntStream.rangeClosed(1, width).mapToDouble(j -> sums[j] / sums[0]).toArray());
    flat = centred;
    OptionalInt dependent =
        rows.map(block -> block.withColumns(centred.centred(block)))
            .fold(() -> new NormalisedGram(width + 1))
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
      BiFunction<FitSteps, RegressionFit, RegressionFit> refit) {
    RegressionFit fit =
        new RegressionFit(first.mean(), first.coefficients(), first.scale(), flat, true, 0);
    for (int round = 0; round < ROUNDS; round++) {
      RegressionFit scaleModel = fitScaleModel(fit, robust);
      Homoscedastic homoscedastic = new Homoscedastic(first.mean(), scaleModel.scaleModel());
      RegressionFit next =
          refit.apply(
              new FitSteps(
                  rows.map(homoscedastic),
                  homoscedastic,
                  first.coefficients().length,
                  1e-10 * scaleModel.scale()),
              scaleModel);
      fit =
          new RegressionFit(
              first.mean(),
              next.coefficients(),
              next.scale(),
              scaleModel.scaleModel(),
              scaleModel.converged() && next.converged(),
              next.iterations());
    }
    return fit;
  }

  private RegressionFit fitScaleModel(RegressionFit start, boolean robust) {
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
          Vectors.moved(fit.scaleModel().slopes(), 1, Arrays.copyOfRange(step, 1, step.length));
      fit =
          new RegressionFit(
              fit.mean(),
              fit.coefficients(),
              fit.scale() * Math.exp(step[0]),
              new ScaleModel(flat.firstColumn(), slopes, flat.centres()),
              size < 1e-8,
              0);
      if (fit.converged()) {
        return fit;
      }
    }
    return new RegressionFit(
        fit.mean(), fit.coefficients(), fit.scale(), fit.scaleModel(), false, 0);
  }

  /** The equations of the scale model, and nearly their derivative. */
  private static final class Equations implements Accumulator<Equations> {
    private final transient RegressionFit fit;
    private final boolean robust;
    private final double[] score;
    private final Gram matrix;

    Equations(RegressionFit fit, boolean robust) {
      this.fit = fit;
      this.robust = robust;
      score = new double[fit.scaleModel().slopes().length + 1];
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
      double[][] columns = fit.scaleModel().centred(block);
      block.weigh(excess);
      matrix.add(columns, block.weigh(curvatures), new double[curvatures.length]);
      Arrays.setAll(score, j -> score[j] + Vectors.dot(excess, columns[j]));
    }

    @Override
    public void merge(Equations other) {
      Vectors.addTo(score, 1, other.score);
      matrix.add(1, other.matrix);
    }
  }

  /**
   * Rows, and their mean, divided by the scale model's factor. Its inverse becomes their last
   * column.
   */
  private record Homoscedastic(MeanFunction mean, ScaleModel scaleModel)
      implements Rows.Mapping, MeanFunction {
    @Override
    public Block apply(Block block) {
      Block wider =
          block.with(
              Role.INVERSE_SCALE,
              Arrays.stream(scaleModel.factors(block)).map(factor -> 1 / factor).toArray());
      return wider.withResponse(divided(block.response(), wider));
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
      Vectors.multiply(result, block.get(Role.INVERSE_SCALE));
      return result;
    }
  }
}
