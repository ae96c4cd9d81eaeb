package io.robroc.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.robroc.data.Tally;
import io.robroc.testing.Samples;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;

/** The cut-off, the weights, quantiles and skewness. */
class ResidualsTest {
  private static final NormalDistribution NORMAL = new NormalDistribution();

  private static double[] normalScores(int size) {
    return IntStream.range(0, size)
        .mapToDouble(i -> NORMAL.inverseCumulativeProbability((i + 0.5) / size))
        .toArray();
  }

  @Property(seed = "1", tries = 300)
  void cutoffEqualsItsDefinition(
      @ForAll long seed, @ForAll @IntRange(min = 5, max = 400) int size) {
    RandomGenerator random = new SplittableRandom(seed);
    double spread = random.nextDouble(0.8, 1.6);
    double[] residuals =
        DoubleStream.generate(() -> Math.rint(random.nextGaussian(0, spread) * 10) / 10)
            .limit(size)
            .toArray();
    double[] ascending = Arrays.stream(residuals).map(Math::abs).sorted().toArray();
    int excess = 0;
    for (int m = 1; m <= size && ascending[size - m] >= 2.5; m++) {
      double tail = 2 * NORMAL.cumulativeProbability(-ascending[size - m]);
      excess = Math.max(excess, m - (int) Math.floor(size * tail));
    }

    assertThat(Samples.CUTOFF.of(Tally.of(residuals), AdaptiveCutoff.Signs.BOTH))
        .isEqualTo(excess == 0 ? Double.POSITIVE_INFINITY : ascending[size - excess]);
  }

  @Test
  void singleGrossOutlierIsRejected() {
    double[] residuals = normalScores(50);
    residuals[25] = 1e300;
    assertThat(Samples.adaptive(residuals, Weighting.HARD).rejected()).isEqualTo(1);
  }

  @Test
  void residualThatDiffersFromTheCutoffInItsLastBitIsRejectedToo() {
    assertThat(Weighting.HARD.weight(Math.nextDown(3.0), 3)).isZero();
    assertThat(Weighting.HARD.weight(-2.9999, 3)).isOne();
    assertThat(Weighting.BISQUARE.weight(-1.5, 3)).isEqualTo(0.75 * 0.75);
    assertThat(Weighting.BISQUARE.weight(1e300, Double.POSITIVE_INFINITY)).isOne();
  }

  @Test
  void everyWholePercentIsAnExactRank() {
    WeightedEcdf oneToHundred =
        WeightedEcdf.of(Tally.of(IntStream.rangeClosed(1, 100).asDoubleStream().toArray()), r -> 1);
    for (int k = 1; k < 100; k++) {
      for (double probability : new double[] {k / 100.0, 1 - (100 - k) / 100.0}) {
        assertThat(oneToHundred.quantile(probability, QuantileRule.INVERSE)).isEqualTo(k);
        assertThat(oneToHundred.quantile(probability, QuantileRule.MIDPOINT)).isEqualTo(k + 0.5);
        assertThat(oneToHundred.quantile(probability + 1e-9, QuantileRule.MIDPOINT))
            .isEqualTo(k + 1);
      }
    }
  }

  @Test
  void skewnessOfExponentialValuesIsOneThird() {
    double[] exponential =
        IntStream.range(0, 100_000)
            .mapToDouble(i -> -0.1 * Math.log((i + 0.5) / 100_000))
            .toArray();
    assertThat(BulkSkewness.of(Tally.of(exponential)).value()).isCloseTo(1 / 3.0, within(1e-4));
    assertThat(BulkSkewness.of(Tally.of(normalScores(999))).value()).isCloseTo(0, within(1e-8));
  }
}
