package io.robroc.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class FunctionalBoxplotTest {
  @Property(tries = 200, seed = "1")
  void depthEqualsACountOverAllPairs(@ForAll long seed, @ForAll boolean ties) {
    RandomGenerator random = new SplittableRandom(seed);
    int curves = random.nextInt(1, 25);
    double[][] values = new double[random.nextInt(1, 6)][];
    Arrays.setAll(
        values, x -> random.doubles(curves).map(v -> ties ? Math.rint(4 * v) : v).toArray());
    long[] expected = new long[curves];
    for (double[] at : values) {
      for (int first = 0; first < curves; first++) {
        for (int second = 0; second < first; second++) {
          double low = Math.min(at[first], at[second]);
          double high = Math.max(at[first], at[second]);
          Arrays.setAll(expected, c -> expected[c] + (at[c] >= low && at[c] <= high ? 1 : 0));
        }
      }
    }
    assertThat(FunctionalBoxplot.depths(x -> values[x], values.length)).isEqualTo(expected);
  }

  @Test
  void aCurveThatCrossesAFenceAnywhereIsLeftOutOfTheWhiskersEverywhere() {
    double[][] values = {{1, 2, 3, 4, 5}, {11, 12, 13, 14, 17.5}};
    FunctionalBoxplot plot = FunctionalBoxplot.of(x -> values[x], 2);
    assertThat(plot.median()).containsExactly(3, 13);
    assertThat(plot.box().lower()).containsExactly(2, 12);
    assertThat(plot.box().upper()).containsExactly(4, 14);
    assertThat(plot.outlying().stream()).containsExactly(4);
    assertThat(plot.whiskers().lower()).containsExactly(1, 11);
    assertThat(plot.whiskers().upper()).containsExactly(4, 14);
  }
}
