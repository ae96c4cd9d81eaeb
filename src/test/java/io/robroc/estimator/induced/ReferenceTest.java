package io.robroc.estimator.induced;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.robroc.testing.Close;
import io.robroc.testing.Duck;
import io.robroc.testing.Fixtures;
import io.robroc.testing.Run;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Fits against results computed in R. */
class ReferenceTest {
  private static final String ALL = " --estimator robust,classical,hybrid";
  private static final String FPFS = " --fpf 0.01,0.05,0.1,0.2,0.5,0.9";
  private static final String ASAH = "--formula 's100b ~ 1' --status outcome --diseased Poor";

  @TempDir private Path folder;

  private static void assertAgrees(Run run, Path reference) {
    run.succeeded();
    for (String table : List.of("coefficients", "fits", "summary", "roc")) {
      Close.assertRows(run.table(table), Duck.csv(reference.resolve(table + ".csv")), 1e-6);
    }
  }

  @Test
  void syntheticLinear() {
    String flags = "--formula 'marker ~ age + sex' --status status --at age=30,50,70 --at sex=F,M";
    assertAgrees(
        Run.fit(Fixtures.SYNTHETIC, flags + ALL + FPFS, folder), Fixtures.SYNTHETIC.getParent());
  }

  @ParameterizedTest
  @ValueSource(strings = {"b1=1,b2=1", "b1=0,b2=0", "b1=-500,b2=-30", "b1=1e6,b2=3000"})
  void syntheticExponential(String start) {
    Path reference = Fixtures.REFERENCE.resolve("synthetic-exponential");
    String flags = "--formula 'marker ~ b1 * exp(b2 * x)' --status status  --start " + start;
    Run run = Run.fit(reference.resolve("input.csv"), flags, folder).succeeded();
    for (String table : List.of("coefficients", "fits")) {
      String order = " ORDER BY estimator, \"group\"" + (table.equals("fits") ? "" : ", term");
      Close.assertRows(
          run.query(table, "*", order),
          Duck.query("SELECT * FROM " + Duck.csvSource(reference.resolve(table + ".csv")) + order),
          1e-6);
    }
  }

  @Test
  void diabetesHasThePapersSixOutliers() {
    String flags =
        "--formula 'glucose ~ age' --status status --transform power:-0.5 --at age=20:87.5:2.5";
    Run run = Run.fit(Fixtures.shared("data/diabetes.csv"), flags + ALL, folder);

    assertAgrees(run, Fixtures.shared("reference/diabetes"));
    assertThat(run.column("outliers", "row", ""))
        .containsExactly(73L, 119L, 183L, 199L, 203L, 216L);
    assertThat(run.column("outliers", "\"group\"", "")).containsOnly("healthy");
    assertThat(run.warned()).doesNotContain("skewed");
  }

  @Test
  void nhanes() throws IOException {
    String flags =
        "--formula 'BMI ~ Age * Gender' --status Diabetes --diseased Yes --transform log"
            + " --at Age=30:80:10 --at Gender=female,male";
    Run run = Run.fit(Fixtures.shared("data/nhanes.csv"), flags + ALL + FPFS, folder);

    assertAgrees(run, Fixtures.shared("reference/nhanes"));
    assertThat(run.json("run.json").at("/rows_left_out/missing_value").asLong())
        .isEqualTo(11_778 - 9643 - 1581);
  }

  @Test
  void asahIsSkewed() {
    Run run = Run.fit(Fixtures.shared("data/asah.csv"), ASAH + ALL + FPFS, folder);

    assertAgrees(run, Fixtures.shared("reference/asah-pooled"));
    assertThat(run.warned()).contains("skewed", "--transform log");
    assertThat(run.column("problems", "code", "")).contains("skewed");
  }

  @ParameterizedTest
  @CsvSource({"fpf:0.2, 0.4029472", "tpf:0.8, 0.2441057"})
  void asahPartialAreaEqualsThatOfProc(String part, double expected) {
    Run run =
        Run.fit(
            Fixtures.shared("data/asah.csv"),
            ASAH + " --estimator classical --partial-auc " + part,
            folder);
    assertThat(Duck.number(run.succeeded().table("summary").get(0), "partial_auc"))
        .isCloseTo(expected, within(1e-7));
  }
}
