package io.robroc.formula;

import static org.assertj.core.api.Assertions.assertThat;

import io.robroc.testing.Close;
import io.robroc.testing.Duck;
import io.robroc.testing.Fixtures;
import io.robroc.testing.Run;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The terms that R's users type give the fits of {@code lm} and {@code lmrob}, and score new rows
 * as {@code predict} does.
 */
class TermsOfRTest {
  private static final List<Map<String, Object>> EXPECTED =
      Duck.csv(Path.of("src/test/resources/r/terms.csv"));

  @TempDir private static Path folder;
  private static Path cohort;

  @BeforeAll
  static void addAColumn() {
    cohort = folder.resolve("cohort.csv");
    Duck.copy(
        "SELECT id, site, age, sex, bmi, id % 3 AS dose, status, marker FROM '"
            + Fixtures.EXAMPLE
            + "'",
        cohort,
        "");
  }

  static Stream<Object> formulas() {
    return EXPECTED.stream().map(row -> row.get("formula")).distinct();
  }

  private static double[] numbers(List<Object> cells) {
    return cells.stream().mapToDouble(Double.class::cast).toArray();
  }

  @ParameterizedTest
  @MethodSource("formulas")
  void asInR(String formula) {
    Run fit =
        Run.fit(
                cohort,
                "--formula '" + formula + "' --status status --where 'id > 20' --fpf 0.1",
                folder)
            .succeeded();
    for (Map<String, Object> row :
        EXPECTED.stream().filter(each -> each.get("formula").equals(formula)).toList()) {
      String own = "WHERE \"group\" = 'healthy' AND estimator = '" + row.get("estimator") + "'";
      assertThat(fit.column("coefficients", "term", own))
          .containsExactly((Object[]) row.get("terms").toString().split(";"));
      Close.assertClose(
          numbers(fit.column("coefficients", "estimate", own)),
          Fixtures.numbers(row.get("estimates").toString()),
          1e-6);
      Run scores =
          Run.score(fit.output(), cohort, "--where 'id <= 20' --estimator " + row.get("estimator"))
              .succeeded();
      Close.assertClose(
          numbers(scores.column("scores", "z", "")),
          Fixtures.numbers(row.get("z").toString()),
          1e-6);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '#',
      value = {
        "marker ~ spline(age); log10(), exp(), sin(), cos(), sqrt(), abs() or I()",
        "marker ~ spline(age); relevel(), cut(), poly(), scale()",
        "marker ~ age > 50; Put it in I()",
        "marker ~ cut(age, 3); three or more different breaks",
        "marker ~ cut(age, c(30, 40, 90)); outside its breaks in data row 1",
        "marker ~ relevel(sex, \"m\"); Did you mean 'M'",
        "marker ~ poly(dose, 3); more than 3 different values",
        "marker/dose ~ age; 'marker/dose' has Infinity in data row 3",
        "log10(marker) ~ age; Any logarithm"
      })
  void mistakesAreNamed(String formula, String cause) {
    Run.fit(cohort, "--formula '" + formula + "' --status status", folder).assertRefused(cause);
  }
}
