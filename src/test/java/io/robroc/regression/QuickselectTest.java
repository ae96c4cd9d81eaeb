package io.robroc.regression;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QuickselectTest {

  /** The distances of -m to m from zero are 0, 1, 1, 2, 2 and so on. */
  @Test
  void findsTheMedianOfAV() {
    double[] distances = IntStream.rangeClosed(-500_000, 500_000).mapToDouble(Math::abs).toArray();

    assertThat(Quickselect.median(distances, distances.length)).isEqualTo(250_000);
  }

  /** The greatest of the distinct values is infinite, as a deviation that overflows is. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 10, 1_000_000})
  void agreesWithSortingWhateverTheTies(int distinct) {
    SplittableRandom random = new SplittableRandom(distinct);
    for (int count = 1; count <= 300; count++) {
      double[] values =
          random
              .ints(count + 5, 0, distinct)
              .mapToDouble(k -> k == distinct - 1 ? Double.POSITIVE_INFINITY : k - 1)
              .toArray();
      double[] sorted = Arrays.stream(values, 0, count).sorted().toArray();

      assertThat(Quickselect.median(values, count)).isEqualTo(sorted[count / 2]);
    }
  }
}
