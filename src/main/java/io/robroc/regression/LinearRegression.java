package io.robroc.regression;

import io.robroc.data.Block;
import io.robroc.data.RandomStreams;
import io.robroc.data.Rows;
import io.robroc.data.Streams;
import io.robroc.settings.InputException;
import io.robroc.settings.Wording;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;

/**
 * Linear regression. The MM fit (Yohai, 1987) minimises {@code sum(rho((y - x'b) / s))} from the S
 * fit, whose scale s it keeps. It is the one that R's {@code robustbase::lmrob} gives by default.
 */
public final class LinearRegression implements Regression {
  /** The search sees about this many rows of each rare factor level, or all that it has. */
  private static final int ROWS_OF_A_RARE_LEVEL = 20;

  private final Standardisation standardisation;
  private final FitSteps fitting;
  private final NormalisedGram directions;
  private final Block uniform;
  private final long seed;

  private LinearRegression(Rows rows, int width, boolean intercept, long seed) {
    this.seed = seed;
    Block sample =
        FitSteps.uniformSample(rows, width, RandomStreams.derive(seed, Streams.SEARCH_SAMPLE));
    standardisation = new Standardisation(sample, intercept);
    fitting =
        new FitSteps(
            rows.map(standardisation), LinearMean.INSTANCE, width, standardisation.scaleFloor());
    uniform = standardisation.apply(sample);
    directions = fitting.rows().fold(() -> new NormalisedGram(width));
  }

  /**
   * Checks that the rows can determine the coefficients.
   *
   * @param rows the response and one finite column for each term
   * @param intercept whether the first column is all ones
   * @throws InputException if there are too few rows or the terms are collinear
   */
  public static LinearRegression of(Rows rows, List<String> terms, boolean intercept, long seed) {
    FitSteps.requireEnoughRows(rows.count(), terms.size());
    LinearRegression regression = new LinearRegression(rows, terms.size(), intercept, seed);
    OptionalInt dependent = regression.directions.decompose().firstDependentColumn();
    if (dependent.isPresent()) {
      throw new InputException(
          "collinear",
          "the term "
              + Wording.quote(terms.get(dependent.getAsInt()))
              + " is constant, or collinear with the terms before it. Remove it from --formula,"
              + " or merge factor levels that have too few rows.");
    }
    return regression;
  }

  @Override
  public RegressionFit leastSquares() {
    return standardisation.restore(fitting.leastSquares(new double[fitting.width()]));
  }

  @Override
  public RegressionFit robust(Efficiency efficiency) {
    Block sample = searchSample();
    SubsetFits subsets = new SubsetFits(sample, RandomStreams.of(seed, Streams.ROBUST_STARTS));
    Candidate sFit = fitting.sFit(sample, subsets);
    return standardisation.restore(fitting.mStep(sFit, efficiency, null));
  }

  /** A uniform sample would miss rare levels, so rows of high leverage are more likely here. */
  private Block searchSample() {
    double share = FitSteps.sampleSize(fitting.width()) / (double) fitting.rows().count();
    if (share >= 1) {
      return uniform;
    }
    Rows.Values leverages = directions.leverages();
    // Leverages sum to the width, and the rows of a rare level hold 1 of that.
    double common =
        Arrays.stream(leverages.apply(uniform))
            .filter(leverage -> ROWS_OF_A_RARE_LEVEL * leverage <= share)
            .sum();
    if (common / share > fitting.width() - 0.4) {
      return uniform;
    }
    Rows.Values chances =
        block ->
            Arrays.stream(leverages.apply(block))
                .map(leverage -> Math.max(share, ROWS_OF_A_RARE_LEVEL * leverage))
                .toArray();
    return fitting.rows().sample(chances, RandomStreams.derive(seed, Streams.RARE_LEVELS));
  }
}
