package io.robroc.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.robroc.distribution.AdaptiveCutoff;
import io.robroc.distribution.Rejection;
import io.robroc.distribution.ResidualDistribution;
import io.robroc.distribution.WeightedEcdf;
import io.robroc.distribution.Weighting;
import io.robroc.testing.Samples;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What rows that are not in memory get: a sample and a tally made of passes. */
class SummariesTest {
  /** Blocks that are folded apart and merged. */
  private record Split(List<Block> blocks) implements Rows {
    @Override
    public boolean has(Role role) {
      return blocks.get(0).has(role);
    }

    static Split of(double[] values, int parts) {
      return new Split(
          IntStream.range(0, parts)
              .mapToObj(
                  part ->
                      new Block(
                          IntStream.iterate(values.length - 1 - part, i -> i >= 0, i -> i - parts)
                              .mapToDouble(i -> values[i])
                              .toArray(),
                          new double[0][]))
              .toList());
    }

    @Override
    public long count() {
      return blocks.stream().mapToLong(Block::size).sum();
    }

    @Override
    public <A extends Accumulator<A>> A fold(Empty<A> empty) {
      A total = empty.get();
      blocks.forEach(block -> total.merge(Rows.of(block).fold(empty)));
      return total;
    }

    @Override
    public Rows map(Mapping mapping) {
      return new Split(blocks.stream().map(mapping).toList());
    }

    @Override
    public Rows filter(Values kept) {
      return new Split(blocks.stream().map(kept::select).toList());
    }
  }

  private static double[] values(String kind) {
    RandomGenerator random = new SplittableRandom(1);
    return DoubleStream.generate(
            () -> {
              double z = random.nextGaussian();
              boolean some = random.nextDouble() < 0.3;
              return switch (kind) {
                case "normal" -> z;
                case "heavy" -> z / random.nextGaussian();
                case "far" -> some ? z * 1e200 : z * 1e-9;
                case "ties" -> Math.rint(3 * z) / 2;
                default -> some ? z : 0.25;
              };
            })
        .limit(1_500_000)
        .toArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"normal", "heavy", "far", "ties", "spike"})
  void tallyKeepsItsErrorBoundAndTheExactCutoffAndMedian(String kind) {
    double[] values = values(kind);
    Tally exact = Tally.of(values);
    Rejection rejection = Samples.rejection(Weighting.HARD);
    ResidualDistribution expected = Samples.adaptive(values, Weighting.HARD);
    ResidualDistribution found = rejection.apply(Split.of(values, 3), Block::response);
    Tally summary = found.tally();
    assertThat(summary.size()).isLessThan(300_000);
    assertThat(summary.total()).isEqualTo(values.length);
    assertThat(found.cutoff()).isEqualTo(expected.cutoff());
    for (AdaptiveCutoff.Signs signs : AdaptiveCutoff.Signs.values()) {
      assertThat(
              Samples.CUTOFF.of(
                  Split.of(values, 1).tally(Block::response, Samples.CUTOFF.region(signs)), signs))
          .isEqualTo(Samples.CUTOFF.of(exact, signs));
    }
    assertThat(found.rejected()).isEqualTo(expected.rejected());
    WeightedEcdf approximate = found.unweighted();
    double error =
        IntStream.range(0, exact.size())
            .mapToDouble(
                i ->
                    Math.abs(
                        expected.unweighted().shareAfter(i + 1)
                            - approximate.shareAfter(approximate.countUpTo(exact.values()[i]))))
            .max()
            .orElseThrow();
    assertThat(error).isLessThanOrEqualTo(kind.equals("ties") ? 0 : 0x1p-16);
    assertThat(Split.of(values, 2).tally(Block::response, ExactRegion.MEDIAN).median())
        .isEqualTo(exact.median());
    assertThat(rejection.apply(Split.of(values, 1), Block::response).tally().values())
        .isEqualTo(summary.values());
  }

  @Test
  void sampleTakesEqualRowsInProportionWhateverTheSplit() {
    double[] values = values("spike");
    Rows.Values chances =
        block -> Arrays.stream(block.response()).map(value -> value > 4 ? 1 : 0.002).toArray();
    double[] sample = Split.of(values, 5).sample(chances, 1).response();
    assertThat(Split.of(values, 1).sample(chances, 1).response()).isEqualTo(sample);
    assertThat(Split.of(values, 1).sample(chances, 2).response()).isNotEqualTo(sample);
    assertThat(sample).contains(Arrays.stream(values).filter(value -> value > 4).toArray());
    assertThat(Arrays.stream(sample).filter(value -> value == 0.25).count())
        .isCloseTo(2100, within(10L));
    assertThat(Arrays.stream(sample).filter(value -> value < 0).count())
        .isCloseTo(450, within(60L));
  }
}
