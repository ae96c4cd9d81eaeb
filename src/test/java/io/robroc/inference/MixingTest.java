package io.robroc.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MixingTest {
  private static double[] autoregression(double correlation) {
    RandomGenerator random = new SplittableRandom(1);
    return DoubleStream.iterate(0, last -> correlation * last + random.nextGaussian())
        .limit(80_000)
        .toArray();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5, 0.9})
  void anAutoregressionHasItsKnownEffectiveSize(double correlation) {
    Mixing mixing = Mixing.of(autoregression(correlation), 4);
    assertThat(mixing.effectiveDraws())
        .isCloseTo(80_000 * (1 - correlation) / (1 + correlation), withinPercentage(15));
    assertThat(mixing.rHat()).isCloseTo(1, within(0.005));
    assertThat(mixing.isPoor()).isFalse();
  }

  @Test
  void aChainApartOrADriftIsFoundAndAConstantIsNoFault() {
    double[] draws = autoregression(0);
    Arrays.setAll(draws, s -> draws[s] + (s < 20_000 ? 1 : 0));
    assertThat(Mixing.of(draws, 4).rHat()).isGreaterThan(1.05);
    assertThat(Mixing.of(Arrays.copyOf(draws, 40_000), 1).rHat()).isGreaterThan(1.05);
    assertThat(Mixing.of(new double[400], 4).isPoor()).isFalse();
  }
}
