package io.robroc.choice;

import io.robroc.data.Block;
import io.robroc.data.Role;
import io.robroc.data.Rows;
import io.robroc.data.Vectors;
import io.robroc.distribution.AdaptiveCutoff;
import io.robroc.distribution.ReferenceLaw;
import io.robroc.distribution.Rejection;
import io.robroc.distribution.ResidualDistribution;
import io.robroc.distribution.Weighting;
import io.robroc.formula.Design;
import io.robroc.formula.Formula;
import io.robroc.regression.Efficiency;
import io.robroc.regression.LinearRegression;
import io.robroc.regression.RegressionFit;
import io.robroc.roc.Group;
import io.robroc.sampling.DesignEffect;
import io.robroc.settings.InputException;
import java.util.Arrays;
import java.util.Collections;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One group after a robust trial fit, without its outliers and with the other residuals clipped.
 * Least squares on these rows is as robust as that fit, so one fit serves to judge many formulas.
 */
final class ClippedTrialFit {
  private static final double CLIP = 2.5;

  /** Where a tail starts, in scales. */
  private static final double TAIL = 1;

  private final MarkerSample sample;
  private final Group group;
  private final Block kept;
  private final double[] means;
  private final double[] scales;
  private final double[] residuals;

  /**
   * Fits some rows, whose markers are on the working scale.
   *
   * @throws InputException if the fit fails or does not converge
   */
  ClippedTrialFit(
      MarkerSample sample, Group group, Block rows, Formula formula, Efficiency efficiency) {
    this.sample = sample;
    this.group = group;
    Design design = sample.design(formula, group, rows);
    Block terms = design.apply(rows);
    RegressionFit fit = design.regression(Rows.of(terms), sample.seed()).robust(efficiency);
    if (!fit.converged()) {
      throw new InputException("not_converged", "a trial fit did not converge.");
    }
    ResidualDistribution distribution =
        new Rejection(
                new AdaptiveCutoff(CLIP, ReferenceLaw.FITTED),
                Weighting.HARD,
                Rejection.Tails.SEPARATE)
            .apply(Rows.of(terms), fit::standardisedResiduals);
    double[] all = fit.standardisedResiduals(terms);
    kept = rows.filter(row -> distribution.weight(all[row]) > 0).withMeanWeightOne();
    Block keptTerms = design.apply(kept);
    means = fit.means(keptTerms);
    scales = fit.scales(keptTerms);
    residuals =
        Arrays.stream(fit.standardisedResiduals(keptTerms))
            .map(residual -> Math.max(-CLIP, Math.min(CLIP, residual)))
            .toArray();
  }

  /** The rows that are no outliers. */
  Block kept() {
    return kept;
  }

  /** How well a formula's mean fits the rows, each weighted by the trial's scale. */
  Deviance ofMean(Formula formula) {
    Design design = sample.design(formula, group, kept);
    double[][] columns =
        Stream.of(design.apply(kept).columns())
            .limit(design.meanColumns())
            .map(this::inScales)
            .toArray(double[][]::new);
    return leastSquares(Vectors.moved(inScales(means), 1, residuals), residuals, columns, false);
  }

  /** How well the terms of a formula's scale fit the squared residuals: Koenker's (1981) test. */
  Deviance ofSpread(Formula formula) {
    Design design = sample.design(formula, group, kept);
    double[][] columns =
        Stream.concat(
                Stream.of(Vectors.ones(kept.size())),
                Stream.of(design.apply(kept).columns()).skip(design.meanColumns()))
            .toArray(double[][]::new);
    double[] squares = Arrays.stream(residuals).map(residual -> residual * residual).toArray();
    return leastSquares(squares, squares, columns, true);
  }

  /** How well a polynomial in a covariate's rank fits the length of each tail. */
  Deviance ofShape(int covariate, int degree) {
    double[] ranks = MarkerSample.ranks(kept.withResponse(kept.columns()[covariate]));
    double[][] columns =
        IntStream.rangeClosed(0, degree)
            .mapToObj(
                power -> Arrays.stream(ranks).map(rank -> Math.pow(rank - 0.5, power)).toArray())
            .toArray(double[][]::new);
    return Stream.of(-1, 1)
        .map(
            sign ->
                Arrays.stream(residuals)
                    .map(residual -> Math.max(0, sign * residual - TAIL))
                    .toArray())
        .map(excess -> leastSquares(excess, excess, columns, true))
        .reduce(Deviance::plus)
        .orElseThrow();
  }

  private double[] inScales(double[] values) {
    return IntStream.range(0, values.length).mapToDouble(i -> values[i] / scales[i]).toArray();
  }

  /** The errors are the same for every formula, so that their design effects can be subtracted. */
  private Deviance leastSquares(
      double[] response, double[] errors, double[][] columns, boolean intercept) {
    double scale =
        LinearRegression.of(
                Rows.of(new Block(response, columns, kept.keeping(Role.WEIGHT).roles())),
                Collections.nCopies(columns.length, ""),
                intercept,
                sample.seed())
            .leastSquares()
            .scale();
    return new Deviance(
        response.length * Math.log(scale * scale * (response.length - columns.length)),
        columns.length,
        DesignEffect.ofFit(kept, errors, columns));
  }
}
