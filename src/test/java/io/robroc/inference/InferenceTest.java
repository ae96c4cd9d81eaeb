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
import java.util.Map;
import java.util.function.ToDoubleFunction;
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
  void theBandHoldsItsShareOfWholeCurvesWhereTheIntervalsDoNot() {
    Run run =
        Run.fit(
                Fixtures.EXAMPLE,
                TestCohort.FLAGS
                    + " --fpf 0.1 --estimator classical --bootstrap 2000 --level 0.8 --keep-draws",
                folder)
            .succeeded();
    ToDoubleFunction<String> inside =
        limit ->
            Duck.number(
                Duck.query(
                        String.format(
                            "SELECT avg(held::INT) AS share FROM (SELECT bool_and(d.auc BETWEEN"
                                + " %2$s_lower AND %2$s_upper) AS held FROM"
                                + " '%1$s/summary_draws.parquet/*.parquet' d JOIN"
                                + " '%1$s/summary.parquet/*.parquet' USING (age, sex) GROUP BY"
                                + " draw)",
                            run.output(), limit))
                    .get(0),
                "share");

    assertThat(inside.applyAsDouble("auc_band")).isBetween(0.8, 0.82);
    assertThat(inside.applyAsDouble("auc")).isLessThan(0.6);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "robust --bootstrap 199",
        "robust --bootstrap 199 --strategy distributed --subsample 120",
        "bayes --draws 200 --burn-in 50"
      })
  void errorsAndLimitsAreThoseOfTheKeptDraws(String flags) {
    Run run =
        Run.fit(
                Fixtures.EXAMPLE,
                TestCohort.FLAGS + " --at age=30,40 --fpf 0.1 --keep-draws --estimator " + flags,
                folder)
            .succeeded();
    String figures =
        "stddev(%1$s) AS %1$s_se, list_sort(list(%1$s))[5] AS %1$s_lower, list_sort(list(%1$s))[-5]"
            + " AS %1$s_upper";

    Close.assertRows(
        run.table("summary"),
        run.query(
            "summary_draws", String.format(figures, "auc"), "GROUP BY sex, age ORDER BY sex, age"),
        1e-7);
    assertThat(run.column("summary_draws", "min(draw)", "")).containsExactly(1L);
    if (flags.startsWith("robust")) {
      String order = " ORDER BY \"group\", term";
      Close.assertRows(
          run.query("coefficients", "*", order),
          run.query(
              "coefficient_draws",
              String.format(figures, "estimate"),
              "GROUP BY \"group\", term" + order),
          1e-7);
    }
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
    Run own =
        Run.fit(
            input,
            "--formula 'bmi ~ age + sex' --status status --at age=40 --fpf 0.1 --tpf 0.9"
                + " --partial-auc fpf:0.2",
            folder);
    Map.of(
            "comparison",
            "summary partial_auc",
            "roc_comparison",
            "roc tpf",
            "thresholds_comparison",
            "thresholds fpf")
        .forEach(
            (table, from) ->
                Close.assertRows(
                    useless.table(table),
                    own.query(
                        from.split(" ")[0],
                        String.format("%1$s AS %1$s_against", from.split(" ")[1]),
                        ""),
                    1e-7));
    assertThat(useless.column("roc_comparison", "(difference_lower > 0) = (p_value <= 0.05)", ""))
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
    "--keep-draws, Add --bootstrap",
    "--bootstrap 99 --level 95, 0.95",
    "--reference t:0, t:3",
    "--scale-formula age, '~'"
  })
  void badSettingsAreRefused(String flags, String complaint) {
    Run.fit(Fixtures.EXAMPLE, TestCohort.FLAGS + " " + flags, folder).assertRefused(complaint);
  }

  /**
   * In 300 replications a share near 0.95 has a standard error of at most 0.013. Intervals that
   * ignore the visits show that the bounds can be missed.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "n = 100, estimator = robust | true",
        "n = 150, visits = 3, visit-correlation = 0.7, cluster = subject | true",
        "n = 150, visits = 3, visit-correlation = 0.7 | false",
        "n = 200, strata = 15, unit-correlation = 0.1, oversampling = 3 | true",
        "n = 1500, strategy = distributed, subsample = 150 | true"
      })
  void intervalsKeepTheirLevel(String design, boolean right) throws IOException {
    Run run =
        Run.simulate(
                Fixtures.SMALL_SWEEP
                    + "estimator = classical, grid = \"0.1:0.9:0.4\", bootstrap = 199, "
                    + design,
                "",
                folder)
            .succeeded();

    for (String measure : List.of("auc_coverage", "threshold_coverage", "band_coverage")) {
      assertThat((Double) run.column("summary", measure, "").get(0))
          .as(measure)
          .isBetween(right ? 0.91 : 0, right ? 0.99 : 0.9);
    }
  }

  /** In 200 replications a size of 0.05 has a standard error of 0.015. */
  @Test
  void testsKeepTheirSizeAndHavePower() throws IOException {
    Run rates =
        Run.simulate(
                Files.readString(Path.of("conf/tests.conf"))
                    + "\nestimator = robust, contaminated = both, bootstrap = 99",
                "--replications 200",
                folder)
            .succeeded();

    for (String measure : List.of("test_rejection", "comparison_rejection")) {
      assertThat((Double) rates.column("summary", measure, "").get(0)).isLessThan(0.095);
      assertThat((Double) rates.column("summary", measure, "").get(1)).isGreaterThan(0.45);
    }
  }

  @ParameterizedTest
  @CsvSource({"''", "--cluster unit"})
  void strataWithoutWeightsAreDrawnAsWithWeightsOfOne(String units) {
    TestCohort cohort =
        new TestCohort().with("layer", i -> i / 30).with("unit", i -> i / 3).with("one", i -> 1);
    String flags = TestCohort.FLAGS + " --at age=40 --bootstrap 39 --strata layer " + units;

    Close.assertRows(
        cohort.fit(flags, folder).succeeded().table("summary"),
        cohort.fit(flags + " --sample-weight one", folder).table("summary"),
        1e-6);
  }

  @ParameterizedTest
  @CsvSource({"local", "distributed"})
  void comparisonShowsTheRejectedRowsOfBothMarkers(String strategy) throws IOException {
    Path input =
        new TestCohort().with("other", i -> i == 4 || i == 6 ? 500 : 10 + i * 13 % 7).write(folder);
    Run run =
        Run.of(
                "compare --input "
                    + input
                    + " "
                    + TestCohort.FLAGS
                    + " --against other --bootstrap 39 --strategy "
                    + strategy,
                folder.resolve("both"))
            .succeeded();

    assertThat(run.table("outliers")).isEmpty();
    assertThat(run.column("outliers_against", "row || ' ' || other", ""))
        .containsExactly("5 500.0", "7 500.0");
    assertThat(Files.readString(run.output().resolve("report.html")))
        .contains("2 healthy and 0 diseased for other", "2 and 0 as outliers of the second");
  }
}
