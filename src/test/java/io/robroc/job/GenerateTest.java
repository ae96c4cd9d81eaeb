package io.robroc.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.robroc.testing.Duck;
import io.robroc.testing.Fixtures;
import io.robroc.testing.Run;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code robroc generate}. */
class GenerateTest {
  @TempDir private Path folder;

  @Test
  void exampleCohortIsWhatItsConfigurationSays() {
    Run run = Run.of("generate --rows 600 --sites 3 --csv", folder.resolve("out")).succeeded();
    assertThat(run.output().resolve("cohort.csv")).hasSameTextualContentAs(Fixtures.EXAMPLE);
  }

  @Test
  void robustFitRecoversTheDocumentedModel() {
    Run cohort = Run.of("generate --rows 1e5 --seed 7", folder.resolve("out")).succeeded();
    String flags = "--formula 'marker ~ age + sex + bmi' --status status --at age=50 --at bmi=25";
    Run fit = Run.fit(cohort.output().resolve("cohort.parquet"), flags, folder).succeeded();

    List<Object> estimates = fit.column("coefficients", "estimate", "WHERE estimator = 'robust'");
    double[] truth = {75, 0.2, 3, 0.5, 65, 0.6, 5, 0.8};
    // Four standard errors of least squares on the 28,500 clean diseased rows.
    double[] margins = {2.2, 0.017, 0.57, 0.072};
    for (int j = 0; j < truth.length; j++) {
      assertThat((Double) estimates.get(j)).isCloseTo(truth[j], within(margins[j % 4]));
    }
    // Phi((115 - 97.5) / sqrt(8^2 + 12^2)), for women.
    assertThat(Duck.number(fit.table("summary").get(0), "auc")).isCloseTo(0.8875, within(0.006));
    assertThat(fit.table("outliers").size()).isBetween(4700, 5400);
  }

  @ParameterizedTest
  @CsvSource({
    "--sites 2, --rows is missing",
    "--rows 0, --rows 0",
    "--rows 9 --sites 0, --sites 0",
    "--rows 9 --outliers 5, --outliers 5"
  })
  void badFlagIsRefused(String flags, String part) {
    Run.of("generate " + flags, folder.resolve("out")).assertRefused(part);
  }
}
