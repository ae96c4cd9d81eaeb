package io.robroc.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.robroc.testing.Close;
import io.robroc.testing.Duck;
import io.robroc.testing.Fixtures;
import io.robroc.testing.Run;
import io.robroc.testing.TestCohort;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The accuracy of fixed thresholds, and the best one for given costs. */
class DecisionTest {
  @TempDir private static Path folder;
  private static Path tied;

  @BeforeAll
  static void roundTheMarkers() {
    tied = folder.resolve("tied.csv");
    Duck.copy(
        "SELECT round_even(marker, 0) AS marker, age, status FROM '" + Fixtures.EXAMPLE + "'",
        tied,
        "");
  }

  private static Run fit(String flags) {
    return Run.fit(tied, "--status status --estimator classical --fpf 0.1 " + flags, folder)
        .succeeded();
  }

  @ParameterizedTest
  @CsvSource({
    "higher, '', >",
    "higher, --inclusive, >=",
    "lower, '', <",
    "lower, --inclusive, <=",
    "higher, --inclusive --transform log, >=",
    "lower, --transform power:-1, <"
  })
  void withoutCovariatesItIsCounting(String direction, String flags, String sign) {
    Run run =
        fit(
            "--formula 'marker ~ 1' --threshold 0,95,104,110.5 --prevalence 0.2 --direction "
                + direction
                + " "
                + flags);

    String counts =
        String.format(
            "SELECT threshold::DOUBLE AS threshold, avg((marker %1$s threshold)::INT) FILTER"
                + " (status = 1) AS se, 1 - avg((marker %1$s threshold)::INT) FILTER (status = 0)"
                + " AS sp FROM '%2$s', (VALUES (0), (95), (104), (110.5)) t(threshold) GROUP BY"
                + " ALL",
            sign, tied);
    Close.assertRows(
        run.table("accuracy"),
        Duck.query(
            "SELECT threshold, se AS sensitivity, sp AS specificity, se AS sensitivity_all_rows, se"
                + " / nullif(1 - sp, 0) AS lr_positive, (1 - se) / nullif(sp, 0) AS lr_negative, se"
                + " / nullif(se + 4 * (1 - sp), 0) AS ppv, 4 * sp / nullif(4 * sp + 1 - se, 0) AS"
                + " npv FROM ("
                + counts
                + ") ORDER BY 1"),
        1e-12);
  }

  @ParameterizedTest
  @ValueSource(strings = {"higher", "lower"})
  void asTheCoordsOfProc(String direction) {
    Close.assertRows(
        fit("--formula 'marker ~ 1' --threshold 95,104,110.5 --inclusive --prevalence sample"
                + " --direction "
                + direction)
            .table("accuracy"),
        Duck.query(
            "SELECT * EXCLUDE direction FROM 'src/test/resources/r/coords.csv' WHERE direction = '"
                + direction
                + "'"),
        1e-12);
  }

  @ParameterizedTest
  @CsvSource({"0.1, 2, empirical", "0.3, 6, empirical", "0.1, 2, normal", "0.3, 4, normal"})
  void noThresholdBeatsTheBest(double prevalence, double ratio, String errors) {
    String flags =
        "--formula 'marker ~ age' --at age=60 --errors " + errors + " --prevalence " + prevalence;
    Object best =
        fit(flags + " --cost-ratio " + ratio).column("summary", "best_threshold", "").get(0);
    String gain =
        "max(" + ratio * prevalence + " * sensitivity + " + (1 - prevalence) + " * specificity)";

    assertThat(
            (Double) fit(flags + " --threshold " + best).column("accuracy", gain, "").get(0)
                - (Double)
                    fit(flags + " --threshold 60:300:0.05").column("accuracy", gain, "").get(0))
        .isBetween(-1e-12, 0.005);
  }

  @Test
  void intervalsHaveTheWidthOfABinomialShare() {
    Map<String, Object> row =
        fit("--formula 'marker ~ 1' --threshold 104,110 --bootstrap 1999 --prevalence 0.1"
                + " --cost-ratio 5")
            .table("accuracy")
            .get(1);
    double share = Duck.number(row, "sensitivity");

    assertThat(Duck.number(row, "sensitivity_upper") - Duck.number(row, "sensitivity_lower"))
        .isCloseTo(2 * 1.96 * Math.sqrt(share * (1 - share) / 164), within(0.015));
    List.of("specificity", "lr_positive", "lr_negative", "ppv", "npv")
        .forEach(
            name ->
                assertThat(Duck.number(row, name))
                    .isStrictlyBetween(
                        Duck.number(row, name + "_lower"), Duck.number(row, name + "_upper")));
  }

  @Test
  void aLevelIsAThresholdToo() {
    Run run =
        new TestCohort()
            .with("marker", i -> List.of("none", "mild", "severe").get(i / 2 % 2 + i % 2))
            .fit(
                "--formula 'marker ~ 1' --status status --marker-levels none,mild,severe"
                    + " --threshold mild --inclusive",
                folder);

    Close.assertRows(
        run.succeeded().table("accuracy"),
        List.of(Map.of("threshold", 2, "sensitivity", 1, "specificity", 0.5)),
        1e-6);
  }

  @ParameterizedTest
  @CsvSource({
    "--inclusive, Add --threshold",
    "--cost-ratio 2, Add --prevalence",
    "--prevalence 0.1, for --threshold",
    "--threshold 1 --prevalence 10, between 0 and 1"
  })
  void aFlagThatWouldBeIgnoredIsRefused(String flags, String remedy) {
    new TestCohort().fit(TestCohort.FLAGS + " " + flags, folder).assertRefused(remedy);
  }
}
