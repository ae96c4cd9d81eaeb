package io.robroc.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.robroc.data.Accumulator;
import io.robroc.data.Block;
import io.robroc.data.Role;
import io.robroc.data.Rows;
import io.robroc.data.Tally;
import io.robroc.testing.Close;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FittedCutoffTest {
  private static final AdaptiveCutoff CUTOFF = new AdaptiveCutoff(2.5, ReferenceLaw.FITTED);
  private static final Rejection REJECTION =
      new Rejection(CUTOFF, Weighting.HARD, Rejection.Tails.SEPARATE);

  /**
   * The even quantiles of a log-normal law with this bend, and then so many outliers around a
   * centre.
   */
  private static double[] residuals(int rows, double bend, int outliers, double centre) {
    IntFunction<DoubleStream> scores =
        count ->
            IntStream.range(0, count)
                .mapToDouble(k -> NormalLaw.INSTANCE.quantile((k + 0.5) / count));
    return DoubleStream.concat(
            scores.apply(rows).map(u -> bend == 0 ? u : Math.expm1(bend * u) / bend),
            scores.apply(outliers).map(u -> centre + u))
        .toArray();
  }

  private static long rejected(double[] residuals) {
    return REJECTION
        .apply(Rows.of(new Block(residuals, new double[0][])), Block::response)
        .rejected();
  }

  @ParameterizedTest
  @CsvSource({"100, 0", "1000, 0", "1000, 0.2", "1000, 0.4", "100000, 0.3"})
  void aSmoothTailLosesUnderHalfAPercent(int rows, double bend) {
    assertThat(rejected(residuals(rows, bend, 0, 0))).isLessThan(Math.max(1, rows / 200));
  }

  @ParameterizedTest
  @CsvSource({
    "200, 0, 1, 1e6",
    "200, 0, 20, 6",
    "1000, 0, 50, 5",
    "1000, 0.3, 50, 12",
    "200, 0, 50, 40"
  })
  void aHeapIsCountedToATenth(int rows, double bend, int outliers, double centre) {
    assertThat((double) rejected(residuals(rows, bend, outliers, centre)))
        .isCloseTo(outliers, withinPercentage(10));
  }

  @Test
  void aSummaryOfManyRowsRejectsAsManyAsItCounts() {
    double[] residuals = residuals(600_000, 0.1, 30_000, 5);
    Rows rows = Rows.of(new Block(residuals, new double[0][]));
    Rows summarised =
        new Rows() {
          @Override
          public boolean has(Role role) {
            return false;
          }

          @Override
          public long count() {
            return rows.count();
          }

          @Override
          public <A extends Accumulator<A>> A fold(Empty<A> empty) {
            return rows.fold(empty);
          }

          @Override
          public Rows map(Mapping mapping) {
            return rows.map(mapping);
          }

          @Override
          public Rows filter(Values kept) {
            return rows.filter(kept);
          }
        };
    ResidualDistribution distribution = REJECTION.apply(summarised, Block::response);

    assertThat(
            Arrays.stream(residuals).filter(residual -> distribution.weight(residual) == 0).count())
        .isEqualTo(distribution.rejected());
    assertThat((double) distribution.rejected())
        .isCloseTo((double) rejected(residuals), withinPercentage(0.1));
  }

  @Test
  void thePredictionQuantileIsTypeSixOfR() {
    WeightedEcdf values = WeightedEcdf.of(Tally.of(1, 2, 2, 4, 8, 16, 32, 64, 128), value -> 1);

    // quantile(c(1, 2, 2, 4, 8, 16, 32, 64, 128), c(0.05, 0.25, 0.37, 0.5, 0.85, 0.95), type = 6)
    Close.assertClose(
        DoubleStream.of(0.05, 0.25, 0.37, 0.5, 0.85, 0.95)
            .map(p -> values.quantile(p, QuantileRule.PREDICTION))
            .toArray(),
        new double[] {1, 2, 3.4, 8, 96, 128},
        1e-12);
  }
}
