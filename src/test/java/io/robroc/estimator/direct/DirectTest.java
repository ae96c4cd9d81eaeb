package io.robroc.estimator.direct;

import static org.assertj.core.api.Assertions.assertThat;

import io.robroc.testing.Close;
import io.robroc.testing.Duck;
import io.robroc.testing.Fixtures;
import io.robroc.testing.Run;
import io.robroc.testing.TestCohort;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DirectTest {
  private static final String FLAGS =
      "--status status --estimator robust-rocglm,rocglm --fpf 0.01,0.05,0.1,0.2,0.5,0.9 ";

  @TempDir private Path folder;

  private static void assertAsIn(Path reference, Run run) {
    for (String table : List.of("coefficients", "roc", "summary")) {
      for (String name : List.of("robust", "classical")) {
        Close.assertRows(
            run.succeeded()
                .query(
                    table,
                    "*",
                    "WHERE estimator = '"
                        + (name.equals("robust") ? "robust-rocglm" : "rocglm")
                        + "'"),
            Duck.query(
                "SELECT * EXCLUDE estimator FROM "
                    + Duck.csvSource(reference.resolve(table + ".csv"))
                    + " WHERE estimator = '"
                    + name
                    + "'"),
            1e-6);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"synthetic, ''", "synthetic-slope, --roc-points 50 --roc-slope ~sex"})
  void asGlmOnThePairs(String name, String flags) {
    assertAsIn(
        Fixtures.REFERENCE.resolve("rocglm").resolve(name),
        Run.fit(
            Fixtures.SYNTHETIC,
            FLAGS + "--formula 'marker ~ age + sex' --at age=30,50,70 " + flags,
            folder));
  }

  @ParameterizedTest
  @CsvSource({"diabetes, ''", "diabetes-slope, --roc-points 50 --roc-slope ~age"})
  void onTheDiabetesData(String name, String flags) {
    Path reference = Fixtures.shared("reference/rocglm/" + name);
    Object ages =
        Duck.query(
                "SELECT string_agg(DISTINCT age::VARCHAR, ',') AS ages FROM '"
                    + reference
                    + "/summary.csv'")
            .get(0)
            .get("ages");

    assertAsIn(
        reference,
        Run.fit(
            Fixtures.shared("data/diabetes.csv"),
            FLAGS
                + "--formula 'glucose ~ age' --transform power:-0.5 --at age="
                + ages
                + " "
                + flags,
            folder));
  }

  @Test
  void whatIsNoCurveIsSaid() {
    new TestCohort()
        .with("marker", i -> 100 * (i % 2) + i % 7)
        .fit(FLAGS + "--formula 'marker ~ 1'", folder)
        .assertRefused("no finite fit");
    new TestCohort()
        .fit(FLAGS + "--formula 'marker ~ age' --roc-slope ~sex", folder)
        .assertRefused("--roc-slope", "covariates of --formula");
    assertThat(
            Run.fit(
                    Fixtures.SYNTHETIC,
                    FLAGS
                        + "--formula 'marker ~ age' --roc-slope ~age --at age=-9000,50,9000 --tpf"
                        + " 0.9 --partial-auc fpf:0.2",
                    folder)
                .succeeded()
                .warned())
        .contains("slope of 0 or less at 1 grid point");
  }

  /** Against {@code MASS::polr} on the placement values of least squares. */
  @Test
  void aFreeBaselineOnTheDiabetesData() {
    Run run =
        Run.fit(
                Fixtures.shared("data/diabetes.csv"),
                "--formula 'log(glucose) ~ age' --status status --estimator rocglm --roc-baseline"
                    + " free --at age=40,60 --fpf 0.1,0.3",
                folder)
            .succeeded();
    Close.assertClose(
        Stream.of(
                run.column("coefficients", "estimate", ""),
                run.column("summary", "auc", ""),
                run.column("roc", "tpf", ""))
            .flatMap(List::stream)
            .mapToDouble(Double.class::cast)
            .toArray(),
        new double[] {-0.014570, 0.91020, 0.86258, 0.79961, 0.89384, 0.70844, 0.83042},
        1e-4);
  }
}
