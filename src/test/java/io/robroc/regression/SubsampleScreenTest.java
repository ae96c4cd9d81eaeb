package io.robroc.regression;

import static org.assertj.core.api.Assertions.assertThat;

import io.robroc.data.Block;
import io.robroc.data.RandomStreams;
import io.robroc.data.Vectors;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SubsampleScreenTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void rulesOutMostPoorStartsAndNoGoodOne(boolean sorted) {
    RandomGenerator random = RandomStreams.of(1);
    double[] x = random.doubles(1000, -1, 1).toArray();
    double[] y = new double[x.length];
    Arrays.setAll(y, i -> x[i] + random.nextGaussian() + (i % 5 < 2 ? 10 : 0));
    Block drawn = new Block(y, new double[][] {Vectors.ones(x.length), x});
    Block rows = sorted ? drawn.select(drawn.order()) : drawn;
    MScale scales = MScale.of(x.length, 2, 1e-10);
    SubsampleScreen screen = SubsampleScreen.of(rows, LinearMean.INSTANCE, scales);
    int ruledOut = 0;
    for (int start = 0; start < 500; start++) {
      double[] coefficients = random.doubles(2, -10, 10).toArray();
      double scale = scales.solve(LinearMean.INSTANCE.residuals(rows, coefficients), null, 1);
      assertThat(screen.rulesOut(coefficients, scale)).isFalse();
      ruledOut += screen.rulesOut(coefficients, scale / 3) ? 1 : 0;
    }
    assertThat(ruledOut).isGreaterThan(450);
  }
}
