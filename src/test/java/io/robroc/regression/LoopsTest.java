package io.robroc.regression;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.HotSpotDiagnosticMXBean;
import io.robroc.data.RandomStreams;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LoopsTest {
  private static final Loops SCALAR = ScalarLoops.INSTANCE;

  @Test
  void vectorsAreChosenOnlyWhereTheProcessorHas256Bits() {
    String width =
        ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
            .getVMOption("MaxVectorSize")
            .getValue();
    assertThat(LoopChoice.Fastest.LOOPS != SCALAR).isEqualTo(Integer.parseInt(width) >= 32);
  }

  @Test
  void theScalarLoopsGiveTheSumsOfTheirDefinitions() {
    double[] values = IntStream.rangeClosed(1, 21).asDoubleStream().toArray();
    assertThat(SCALAR.dot(values, values)).isEqualTo(21 * 22 * 43 / 6);
    // Over 4, the values 1, 2 and 3 have t = 15/16, 12/16 and 7/16, and the others none.
    assertThat(SCALAR.powers(values, 0.25))
        .isEqualTo(new Loops.Powers((225 + 144 + 49) / 256.0, (3375 + 1728 + 343) / 4096.0));
  }

  @Test
  void bothLoopsAgreeToTheBit() {
    Loops fastest = LoopChoice.Fastest.LOOPS;
    RandomGenerator random = RandomStreams.of(1);
    double[] odd = {0.5, -0.0, 1e200, Double.NEGATIVE_INFINITY, Double.NaN};
    for (int length = 1; length < 1100; length++) {
      double[] first = random.doubles(length, -3, 3).toArray();
      double[] second = random.doubles(length, -1e6, 1e6).toArray();
      first[random.nextInt(length)] = odd[length % odd.length];
      assertThat(sums(fastest, first, second)).isEqualTo(sums(SCALAR, first, second));
    }
  }

  private static List<Object> sums(Loops loops, double[] first, double[] second) {
    return List.of(loops.dot(first, second), loops.powers(first, 0.7), loops.cubes(first, 0.7));
  }
}
