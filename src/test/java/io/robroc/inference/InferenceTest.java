package io.robroc.inference;

import static org.assertj.core.api.Assertions.assertThat;

import io.robroc.testing.Close;
import io.robroc.testing.Duck;
import io.robroc.testing.Fixtures;
import io.robroc.testing.Run;
import io.robroc.testing.TestCohort;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InferenceTest {
  private static final String DRAWS =
      TestCohort.FLAGS + " --at age=40 --fpf 0.1 --tpf 0.9 --partial-auc fpf:0.2 --bootstrap 200";

  @TempDir private Path folder;

  private static double width(Run run, String table, String column) {
    return Duck.number(
        run.succeeded().query(table, column + "_upper - " + column + "_lower AS width", "").get(0),
        "width");
  }

  @Test
  void intervalsHoldTheirEstimatesAndRepeatWhereverTheyAreDrawn() throws IOException {
    Run run = Run.fit(Fixtures.EXAMPLE, DRAWS, folder).succeeded();
    for (String pair :
        List.of(
            "roc tpf",
            "roc threshold",
            "summary auc",
            "summary partial_auc",
            "summary youden",
            "summary youden_threshold",
            "thresholds fpf",
            "thresholds threshold",
            "coefficients estimate",
            "adjusted tpf",
            "adjusted auc",
            "fits scale")) {
      String column = pair.split(" ")[1];
      assertThat(
              run.column(
                  pair.split(" ")[0],
                  column + " BETWEEN " + column + "_lower AND " + column + "_upper",
                  ""))
          .as(pair)
          .containsOnly(true);
    }
    assertThat(
            run.column(
                "summary", "auc_band_lower <= auc_lower AND auc_band_upper >= auc_upper", ""))
        .containsOnly(true);
    assertThat(run.table("fits").get(0))
        .containsEntry("interval_method", "percentile bootstrap")
        .containsEntry("failed_draws", 0L);
    // The generator's slopes of age differ, by 0.4 a year.
    assertThat(run.column("tests", "term", "WHERE estimator = 'robust' AND p_value < 0.01"))
        .contains("overall", "age");

    // With four cohorts the draws are made inside their tasks.
    Path copies = folder.resolve("copies.parquet");
    Duck.copy("SELECT * FROM '" + Fixtures.EXAMPLE + "', range(4) t(copy)", copies, "");
    Run inTasks = Run.fit(copies, DRAWS + " --by copy", folder).succeeded();
    assertThat(inTasks.query("summary", "* EXCLUDE (copy)", "WHERE copy = 3"))
        .isEqualTo(run.table("summary"));
  }

  @Test
  void intervalOfAMeanIsTheTextbookOne() {
    Run run =
        Run.fit(
            Fixtures.EXAMPLE,
            "--formula 'bmi ~ 1' --status status --estimator classical --bootstrap 4000 --level"
                + " 0.9",
            folder);
    double error =
        Duck.number(
            Duck.query(
                    "SELECT stddev(bmi) / sqrt(count(*)) AS se FROM '"
                        + Fixtures.EXAMPLE
                        + "' WHERE status = 0")
                .get(0),
            "se");
    assertThat(width(run, "coefficients", "estimate") / (2 * 1.645 * error)).isBetween(0.95, 1.05);
    assertThat(run.table("tests")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"local", "distributed --subsample 1200"})
  void copiesOfASubjectAddNothingWhenSubjectsAreResampled(String strategy) {
    Path copies = folder.resolve("copies.parquet");
    Duck.copy("SELECT * FROM '" + Fixtures.EXAMPLE + "', range(9)", copies, "");
    String flags = "--formula 'bmi ~ 1' --status status --estimator classical --bootstrap 1000";
    double once = width(Run.fit(Fixtures.EXAMPLE, flags, folder), "summary", "auc");
    flags += " --strategy " + strategy;
    assertThat(
            width(Run.fit(copies, flags + " --cluster id --id id", folder), "summary", "auc")
                / once)
        .isBetween(0.8, 1.2);
    Run rows = Run.fit(copies, flags, folder);
    assertThat(3 * width(rows, "summary", "auc") / once).isBetween(0.8, 1.2);
    assertThat(rows.column("fits", "interval_method", ""))
        .containsOnly(
            strategy.equals("local") ? "percentile bootstrap" : "rescaled subsample bootstrap");
  }

  @Test
  void comparisonIsPaired() {
    Path input = folder.resolve("two.parquet");
    Duck.copy("SELECT *, -2 * marker AS mirror FROM '" + Fixtures.EXAMPLE + "'", input, "");
    String line = "compare --input " + input + " " + DRAWS + " --against ";
    Run same =
        Run.of(line + "mirror --against-direction lower", folder.resolve("same")).succeeded();
    assertThat(
            same.column("comparison", "abs(difference_lower) + abs(difference_upper) < 1e-3", ""))
        .containsOnly(true);
    Run useless = Run.of(line + "bmi", folder.resolve("useless")).succeeded();
    Run alone = Run.fit(input, "--formula 'bmi ~ age + sex' --status status --at age=40", folder);
    Close.assertRows(
        useless.table("comparison"),
        alone.query("summary", "estimator, sex, auc AS auc_against", ""),
        1e-7);
    assertThat(useless.column("comparison", "difference_lower > 0 AND p_value < 0.02", ""))
        .containsOnly(true);
    Run.of(line + "age", folder.resolve("twice")).assertRefused("--against", "both sides");
  }

  @Test
  void drawsThatLackARareLevelAreCounted() {
    Run run = new TestCohort().with("sex", i -> i < 4, i -> "X").fit(DRAWS, folder).succeeded();
    assertThat(run.column("problems", "code", "")).contains("incomplete_draws");
    Run tiny = new TestCohort(16).fit(DRAWS, folder).succeeded();
    assertThat((Long) tiny.column("fits", "failed_draws", "").get(0)).isPositive();
    assertThat(tiny.warned()).contains("bootstrap draws failed");
  }

  @ParameterizedTest
  @CsvSource({
    "--bootstrap 10, at least 39",
    "--cluster id, Add --bootstrap",
    "--bootstrap 99 --level 95, 0.95",
    "--reference t:0, t:3",
    "--scale-formula age, '~'"
  })
  void badSettingsAreRefused(String flags, String complaint) {
    Run.fit(Fixtures.EXAMPLE, TestCohort.FLAGS + " " + flags, folder).assertRefused(complaint);
  }

  /**
   * With 40 replications a true 0.95 falls below 0.8, and a true 0.05 exceeds 0.2, about once in
   * 10,000.
   */
  @Test
  void smallSweepsKeepTheirLevels() throws IOException {
    Path coverage =
        Files.writeString(
            folder.resolve("coverage.conf"),
            Files.readString(Path.of("conf/coverage.conf"))
                + "\nestimator = robust, contaminated = both");
    Run intervals =
        Run.of("simulate --replications 40 --config " + coverage, folder.resolve("coverage"))
            .succeeded();
    assertThat(
            intervals.column(
                "summary",
                "least(auc_coverage, threshold_coverage, band_coverage) >= 0.8",
                "WHERE estimator = 'robust'"))
        .hasSize(4)
        .containsOnly(true);
    Path tests =
        Files.writeString(
            folder.resolve("tests.conf"),
            Files.readString(Path.of("conf/tests.conf"))
                + "\nestimator = robust, contaminated = both");
    Run rates =
        Run.of("simulate --replications 40 --config " + tests, folder.resolve("tests")).succeeded();
    assertThat(
            rates.column("summary", "concat(test_rejection > 0.2, comparison_rejection > 0.2)", ""))
        .containsExactly("falsefalse", "truetrue");
  }
}
