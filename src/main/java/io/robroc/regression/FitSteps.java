package io.robroc.regression;

import io.robroc.data.Block;
import io.robroc.data.Rows;
import io.robroc.settings.InputException;
import io.robroc.settings.Wording;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The steps that every regression shares, and the errors that they can end in. */
record FitSteps(Rows rows, MeanFunction mean, int width, double scaleFloor) {
  /** A minimum of the sample whose scale exceeds the best by more cannot win on all rows. */
  private static final double CONTENDER = 1.1;

  /** So that most rows lie outside any subset that is fitted exactly. */
  static void requireEnoughRows(long rows, int width) {
    int needed = 2 * width + 1;
    if (rows < needed) {
      throw new InputException(
          "too_few_rows",
          String.format(
              "a fit of %s needs at least %s rows, and it has %s. Use fewer terms in --formula, or"
                  + " more rows.",
              Wording.count(width, "coefficient"), needed, rows));
    }
  }

  /** The number of rows that the search for the S fit sees, where there are more. */
  static int sampleSize(int width) {
    return Math.max(2000, 50 * width);
  }

  static Block uniformSample(Rows rows, int width, long seed) {
    return rows.sample(sampleSize(width), seed);
  }

  RegressionFit leastSquares(double[] start) {
    Descent.Outcome outcome =
        Descent.minimise(
            rows, new Objective(mean, Loss.SQUARE, 1), start, Descent.TIGHT, Descent.MAX_STEPS);
    double scale = Math.sqrt(outcome.loss() / (double) (rows.count() - width));
    if (!Double.isFinite(scale) || outcome.rank() < width) {
      throw new InputException(
          "extreme_values",
          "some values are so extreme that least squares cannot be computed. Correct them, or use"
              + " --estimator robust.");
    }
    if (scale <= scaleFloor) {
      throw zeroScale("the residual scale is zero: the formula fits every marker value exactly.");
    }
    return new RegressionFit(
        mean, outcome.coefficients(), scale, outcome.converged(), outcome.steps());
  }

  /** Searches a sample from the given starts, then finishes the best minima on all rows. */
  Candidate sFit(Block sample, StartingPoints starts) {

    List<Candidate> minima =
        new SSearch(sample.withMeanWeightOne(), mean, MScale.of(sample.size(), width, scaleFloor))
            .run(starts);
    if (sample.size() < rows.count()) {
      minima = finishOnAllRows(minima);
    }
    if (minima.isEmpty()) {
      throw noFiniteFit();
    }
    if (minima.get(0).scale() == 0) {
      throw zeroScale(
          "the robust scale is zero: half of the marker values or more are equal, as at a"
              + " detection limit, or lie exactly on the fit.");
    }
    return minima.get(0);
  }

  /** Coefficients with the M-scale of their residuals, in place of an S fit. */
  Candidate measure(double[] coefficients, double guess) {
    double scale =
        MScale.of(rows.count(), width, scaleFloor).solve(rows, mean, coefficients, guess);
    if (scale == 0) {
      throw zeroScale("the robust scale is zero in part of the rows.");
    }
    return new Candidate(coefficients, scale, true);
  }

  RegressionFit mStep(Candidate sFit, Efficiency efficiency, Rows.@Nullable Values rowWeights) {
    Objective objective = new Objective(mean, efficiency.loss(), sFit.scale(), rowWeights);
    Descent.Outcome outcome =
        Descent.minimise(rows, objective, sFit.coefficients(), Descent.TIGHT, Descent.MAX_STEPS);
    boolean converged = sFit.converged() && outcome.converged() && outcome.rank() == width;
    return new RegressionFit(
        mean, outcome.coefficients(), sFit.scale(), converged, outcome.steps());
  }

  private List<Candidate> finishOnAllRows(List<Candidate> minima) {
    SRefinement refinement =
        new SRefinement(rows, mean, MScale.of(rows.count(), width, scaleFloor));
    BestCandidates best = new BestCandidates(1);
    List<Candidate> contenders =
        minima.stream()
            .filter(minimum -> minimum.scale() <= CONTENDER * minima.get(0).scale())
            .map(one -> new Candidate(one.coefficients(), Math.max(one.scale(), scaleFloor), false))
            .toList();
    rows.together(contenders, refinement::finish).forEach(best::offer);
    return best.candidates();
  }

  static InputException noFiniteFit() {
    return new InputException(
        "extreme_values",
        "no trial fit has finite residuals. Correct the extreme values; for a nonlinear formula,"
            + " check that it is defined in every row at --start.");
  }

  private static InputException zeroScale(String cause) {
    return new InputException(
        "zero_scale",
        cause
            + " For a marker with many equal values use --estimator ordinal, which --auto"
            + " chooses.");
  }
}
