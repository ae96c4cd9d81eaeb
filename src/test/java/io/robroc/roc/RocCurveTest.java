package io.robroc.roc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.robroc.data.Tally;
import io.robroc.distribution.QuantileRule;
import io.robroc.distribution.ResidualDistribution;
import io.robroc.distribution.Weighting;
import io.robroc.settings.NumberList;
import io.robroc.testing.Samples;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Curves and summaries against brute force and closed forms. */
class RocCurveTest {
  private static final double EXACT = 1e-12;

  private static RocCurve curve(Tally healthy, Tally diseased) {
    return new LocationScaleRoc(
            new ByGroup<>(healthy, diseased).map(ResidualDistribution::plain),
            QuantileRule.INVERSE,
            ErrorModel.EMPIRICAL)
        .curve(new LocationScale(0, 1), new LocationScale(0, 1));
  }

  /** Values on a coarse lattice, so that many are tied, with their weights. */
  private record Weighted(double[] values, ResidualDistribution distribution) {
    static Weighted draw(RandomGenerator random, double mean, Weighting weighting) {
      double[] values =
          DoubleStream.generate(() -> Math.rint(random.nextGaussian(mean, 1.3) * 4) / 4)
              .limit(random.nextInt(8, 60))
              .toArray();
      return new Weighted(values, Samples.adaptive(values, weighting));
    }

    double mean(DoubleUnaryOperator function) {
      DoubleUnaryOperator weight = v -> distribution.weighting().weight(v, distribution.cutoff());
      return Arrays.stream(values)
              .map(v -> weight.applyAsDouble(v) * function.applyAsDouble(v))
              .sum()
          / Arrays.stream(values).map(weight).sum();
    }

    double above(double threshold) {
      return mean(value -> value > threshold ? 1 : 0);
    }

    DoubleStream kept() {
      return Arrays.stream(values)
          .filter(value -> Math.abs(value) < distribution.cutoff())
          .sorted();
    }

    double allAbove(double threshold) {
      return Arrays.stream(values).map(value -> value > threshold ? 1 : 0).average().orElseThrow();
    }
  }

  @Property(seed = "1", tries = 300)
  void summariesEqualBruteForce(@ForAll long seed, @ForAll Weighting weighting) {
    RandomGenerator random = new SplittableRandom(seed);
    Weighted healthy = Weighted.draw(random, -0.3, weighting);
    Weighted diseased = Weighted.draw(random, 0.3, weighting);
    RocCurve curve =
        new LocationScaleRoc(
                new ByGroup<>(healthy.distribution, diseased.distribution),
                QuantileRule.INVERSE,
                ErrorModel.EMPIRICAL)
            .curve(new LocationScale(0, 1), new LocationScale(0, 1));

    double auc = healthy.mean(h -> diseased.mean(d -> d > h ? 1 : d == h ? 0.5 : 0));
    assertThat(curve.auc()).isCloseTo(auc, within(EXACT));

    DoubleUnaryOperator index = c -> diseased.above(c) - healthy.above(c);
    double youden = healthy.kept().map(index).max().orElseThrow();
    assertThat(curve.youdenThreshold())
        .isEqualTo(
            healthy
                .kept()
                .filter(c -> index.applyAsDouble(c) > youden - EXACT)
                .min()
                .orElseThrow());

    for (double share : NumberList.parse("0.05:0.95:0.05")) {
      double c = healthy.kept().filter(v -> healthy.above(v) <= share + EXACT).min().orElseThrow();
      OperatingPoint point = curve.at(curve.thresholdForFpf(share));
      assertThat(
              new double[] {point.threshold(), point.tpf(), point.fpfAllRows(), point.tpfAllRows()})
          .containsExactly(
              new double[] {c, diseased.above(c), healthy.allAbove(c), diseased.allAbove(c)},
              within(EXACT));
      assertThat(curve.thresholdForTpf(share))
          .isEqualTo(
              diseased.kept().filter(v -> diseased.above(v) <= share + EXACT).min().orElseThrow());
    }
  }

  @ParameterizedTest
  @CsvSource({"fpf:0.2, 0.1", "fpf:1, 0.5", "tpf:0.8, 0.1", "tpf:0, 0.5"})
  void partialAreaOfTheDiagonalIsATriangle(String part, double expected) {
    Tally tied = Tally.of(1, 1, 1, 2, 3, 3, 3);
    assertThat(curve(tied, tied).partialAuc(PartialArea.parse(part)))
        .isCloseTo(expected, within(EXACT));
  }

  @Test
  void partialAreaFollowsStepsAndSlopes() {
    // The corners are (0, 0), (0, 0.5), (0.5, 1) and (1, 1).
    RocCurve curve = curve(Tally.of(0, 1), Tally.of(1, 2));
    assertThat(curve.partialAuc(PartialArea.parse("fpf:0.2"))).isCloseTo(0.6, within(EXACT));
    assertThat(curve.partialAuc(PartialArea.parse("tpf:0.8"))).isCloseTo(0.6, within(EXACT));
    assertThat(curve.partialAuc(PartialArea.parse("tpf:0.25")))
        .isCloseTo(0.625 / 0.75, within(EXACT));
  }

  @Test
  void productOfTheGroupSizesMayExceedAnyInteger() {
    long billions = 5_000_000_000L;
    RocCurve curve =
        curve(
            new Tally(new double[] {0, 1}, new long[] {3 * billions, billions}),
            new Tally(new double[] {0, 1}, new long[] {billions, 3 * billions}));
    assertThat(curve.auc()).isCloseTo(0.75, within(EXACT));
    assertThat(curve.at(curve.thresholdForFpf(0.25)).tpf()).isEqualTo(0.75);
  }

  @Test
  void valuesThatDifferInTheirLastBitsAreTied() {
    RocCurve curve = curve(Tally.of(0, 0.3, 0.3, 1), Tally.of(0, 0.1 + 0.2, 0.1 + 0.2, 1));
    assertThat(curve.auc()).isEqualTo(0.5);
    assertThat(curve.at(0.3).tpf()).isEqualTo(0.25);
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "log", "sqrt", "power:-2", "power:-0.5", "power:1", "power:3"})
  void transformKeepsTheOrderAndInverts(String label) {
    for (Direction direction : Direction.values()) {
      MarkerScale scale = new MarkerScale(Transform.parse(label), direction);
      assertThat(scale.toWorking(7) > scale.toWorking(0.5))
          .isEqualTo(direction == Direction.HIGHER);
      assertThat(scale.toMarker(scale.toWorking(7)).orElseThrow()).isCloseTo(7, within(EXACT));
    }
  }

  @Test
  void valueBeyondATransformsRangeHasNoMarker() {
    assertThat(Transform.parse("sqrt").invert(-2)).isEmpty();
    assertThat(Transform.parse("power:-0.5").invert(0.1)).isEmpty();
    assertThat(Transform.parse("power:-1").invert(0)).isEmpty();
  }
}
