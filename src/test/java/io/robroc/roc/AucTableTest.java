package io.robroc.roc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.robroc.analysis.CohortResult;
import io.robroc.testing.Samples;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AucTableTest {
  @ParameterizedTest
  @CsvSource({"6000, false", "200000, false", "200000, true"})
  void interpolationStaysNearTheExactArea(int rows, boolean wholeNumbers) {
    RocModel model =
        CohortResult.of(
                Samples.analysis("y ~ x + sex", "x=1"), Samples.cohort(1, rows, wholeNumbers))
            .model()
            .roc(Estimator.ROBUST);
    AucTable table = new AucTable(model, false);
    new SplittableRandom(1)
        .doubles(500, -15, 15)
        .forEach(
            gap ->
                assertThat(table.auc(50, 50 + gap))
                    .isCloseTo(model.curve(50, 50 + gap).auc(), within(2e-5)));
  }
}
