package io.robroc.regression;

import io.robroc.data.Block;
import io.robroc.data.RandomStreams;
import io.robroc.data.Rows;
import io.robroc.data.Streams;
import io.robroc.data.Vectors;
import io.robroc.settings.InputException;
import io.robroc.settings.Wording;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Nonlinear regression: least squares, and the weighted MM fit of Bianco and Spano (2019), which
 * minimises {@code sum(v(x) rho((y - f(x, b)) / s))} with {@link Leverage} weights v.
 */
public final class NonlinearRegression implements Regression {
  private static final int LEAST_SQUARES_FINALISTS = 2;

  private final List<String> parameters;
  private final double[] start;
  private final Block sample;
  private final FitSteps fitting;
  private final long seed;

  /**
   * Prepares the fits.
   *
   * @param rows the response and one finite column for each covariate
   * @throws InputException if there are too few rows
   */
  public NonlinearRegression(
      Rows rows, MeanFunction mean, List<String> parameters, double[] start, long seed) {
    FitSteps.requireEnoughRows(rows.count(), start.length);
    this.parameters = parameters;
    this.start = start;
    this.seed = seed;
    sample =
        FitSteps.uniformSample(
            rows, start.length, RandomStreams.derive(seed, Streams.SEARCH_SAMPLE));
    fitting =
        new FitSteps(
            rows, mean, start.length, ColumnScale.of(sample.response(), true).resolution());
  }

  @Override
  public RegressionFit leastSquares() {
    StartingPoints starts = starts(Streams.LEAST_SQUARES_STARTS, 5 * start.length);
    BestCandidates promising = new BestCandidates(LEAST_SQUARES_FINALISTS);
    while (starts.hasNext()) {
      promising.offer(withSquares(starts.next(promising)));
    }
    Objective squares = new Objective(fitting.mean(), Loss.SQUARE, 1);
    BestCandidates lowest = new BestCandidates(1);
    for (Candidate candidate : promising.candidates()) {
      lowest.offer(
          withSquares(
              Descent.minimise(
                      Rows.of(sample),
                      squares,
                      candidate.coefficients(),
                      Descent.TIGHT,
                      Descent.MAX_STEPS)
                  .coefficients()));
    }
    if (lowest.candidates().isEmpty()) {
      throw FitSteps.noFiniteFit();
    }
    double[] best = lowest.candidates().get(0).coefficients();
    requireDetermined(best);
    return fitting.leastSquares(best);
  }

  @Override
  public RegressionFit robust(Efficiency efficiency) {
    Candidate sFit =
        fitting.sFit(sample, starts(Streams.ROBUST_STARTS, SubsetFits.needed(start.length)));
    requireDetermined(sFit.coefficients());
    return fitting.mStep(sFit, efficiency, leverage().orElseThrow());
  }

  @Override
  public Optional<Rows.Values> leverage() {
    return Optional.of(Leverage.of(fitting.rows(), sample.width()));
  }

  private StartingPoints starts(long stream, int wanted) {
    return new NonlinearStarts(
        sample, fitting.mean(), start, wanted, RandomStreams.of(seed, stream));
  }

  private Candidate withSquares(double[] coefficients) {
    double[] residuals = fitting.mean().residuals(sample, coefficients);
    return new Candidate(
        coefficients, Math.sqrt(Vectors.dot(sample.weigh(residuals.clone()), residuals)), false);
  }

  private void requireDetermined(double[] coefficients) {
    MeanFunction mean = fitting.mean();
    int width = coefficients.length;
    Rows slopes =
        fitting.rows().map(block -> block.withColumns(mean.gradient(block, coefficients)));
    OptionalInt dependent =
        slopes.fold(() -> new NormalisedGram(width)).decompose().firstDependentColumn();
    if (dependent.isPresent()) {
      throw new InputException(
          "collinear",
          "the data do not determine the parameter "
              + Wording.quote(parameters.get(dependent.getAsInt()))
              + ": it has no effect at the best fit, or the same as those before it. Remove it from"
              + " --formula, or try other --start values.");
    }
  }
}
