package io.robroc.roc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.robroc.analysis.CohortModel;
import io.robroc.distribution.QuantileRule;
import io.robroc.testing.Samples;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AucTableTest {
  @ParameterizedTest
  @CsvSource({
    "6000, false, 1, 2e-5",
    "200000, false, 1, 2e-5",
    "200000, true, 1, 2e-5",
    "20000, false, x, 2e-4"
  })
  void interpolationStaysNearTheExactArea(
      int rows, boolean wholeNumbers, String scaleText, double error) {
    CohortModel fitted =
        Samples.analyse(
                Samples.analysis(
                    "y ~ x + sex",
                    "at",
                    "x=1",
                    "estimator",
                    "robust",
                    "scale-formula",
                    "~ " + scaleText),
                Samples.cohort(1, rows, wholeNumbers))
            .model();
    LocationScaleRoc model =
        new LocationScaleRoc(
            ByGroup.of(group -> fitted.screened(group).orElseThrow().distribution()),
            QuantileRule.INVERSE,
            ErrorModel.EMPIRICAL);
    AucTable table = new AucTable(model, false, scaleText.equals("1"));
    RandomGenerator random = new SplittableRandom(1);
    for (int i = 0; i < 500; i++) {
      LocationScale healthy =
          new LocationScale(50, scaleText.equals("1") ? 3 : random.nextDouble(1, 9));
      LocationScale diseased = new LocationScale(random.nextDouble(35, 65), 3);
      assertThat(table.auc(healthy, diseased))
          .isCloseTo(model.curve(healthy, diseased).auc(), within(error));
    }
  }
}
