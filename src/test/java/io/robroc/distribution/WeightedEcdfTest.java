package io.robroc.distribution;

import io.robroc.data.Tally;
import io.robroc.testing.Close;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoublePredicate;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Shares that come from the index of ranks, against counts of every value. */
class WeightedEcdfTest {
  /** Continuous, rounded, constant or with far values, by the seed. */
  private static double[] sample(RandomGenerator random) {
    int kind = random.nextInt(4);
    return DoubleStream.generate(random::nextGaussian)
        .limit(random.nextInt(1, 300))
        .map(
            value ->
                switch (kind) {
                  case 0 -> value;
                  case 1 -> Math.rint(4 * value) / 4;
                  case 2 -> 0.5;
                  default -> Math.abs(value) > 1.5 ? Math.pow(1e20 * value, 3) : value;
                })
        .toArray();
  }

  private static double share(double[] values, DoublePredicate test) {
    return Arrays.stream(values).filter(test).count() / (double) values.length;
  }

  @Property(seed = "1", tries = 500)
  void sharesAndChancesEqualTheirCounts(@ForAll long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    double[] own = sample(random);
    double[] bounds = random.nextBoolean() ? own : sample(random);
    double offset = random.nextInt(-2, 3) / 4.0 + (random.nextBoolean() ? 0 : 1e-10);
    double factor = random.nextInt(1, 3);
    double tie = random.nextBoolean() ? 1e-9 : 0.013;
    double[] moved = Arrays.stream(bounds).map(bound -> offset + factor * bound).toArray();
    WeightedEcdf ecdf = WeightedEcdf.of(Tally.of(own), value -> 1);

    Close.assertClose(
        ecdf.sharesAbove(bounds, offset, factor),
        Arrays.stream(moved).map(bound -> share(own, value -> value > bound)).toArray(),
        1e-15);
    Close.assertClose(
        ecdf.chanceOfExceeding(WeightedEcdf.of(Tally.of(bounds), value -> 1), offset, factor, tie),
        Arrays.stream(moved)
                .map(
                    bound ->
                        share(own, value -> value > bound + tie)
                            + share(own, value -> value >= bound - tie))
                .average()
                .orElseThrow()
            / 2,
        1e-13,
        "chance");
  }
}
