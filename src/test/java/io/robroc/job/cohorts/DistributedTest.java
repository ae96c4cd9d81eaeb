package io.robroc.job.cohorts;

import static org.assertj.core.api.Assertions.assertThat;

import io.robroc.cli.Cli;
import io.robroc.spark.SparkEngine;
import io.robroc.testing.Close;
import io.robroc.testing.Duck;
import io.robroc.testing.Run;
import io.robroc.testing.TestCohort;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DistributedTest {
  /** Sorted by status, with a rare level; the argument is the share of outliers. */
  private static final String COHORT =
      """
      SELECT i AS id, status, age, sex, CASE WHEN i < 60 THEN 'small' WHEN i >= %1$d - 60 THEN 'small' ELSE 'giant' END AS site,
        50 + 0.3 * age + (sex = 'M')::INT * 4 + 9 * status + 6 * sqrt(-2 * ln(u)) * cos(2 * pi() * v) + (w < %2$s)::INT * 90 AS marker
      FROM (SELECT i, (i >= 0.7 * %1$d)::INT AS status, 20 + hash(i, 1) %% 60 AS age,
        CASE WHEN i %% (%1$d // 40) = 77 THEN 'X' WHEN i %% 2 = 0 THEN 'F' ELSE 'M' END AS sex,
        (md5_number_lower(i || 'u') + 1.0) / 2^64 AS u, md5_number_lower(i || 'v') / 2^64 AS v, md5_number_lower(i || 'w') / 2^64 AS w FROM range(%1$d) t(i))
      """;

  private static final String FLAGS =
      " --status status --id id --estimator robust,classical,hybrid";

  @TempDir private Path folder;

  private Path cohort(int rows, double outliers, String marker) {
    Path file = folder.resolve("cohort.parquet");
    Duck.copy(
        "SELECT * REPLACE ("
            + marker
            + " AS marker) FROM ("
            + String.format(Locale.ROOT, COHORT, rows, outliers)
            + ") ORDER BY id",
        file,
        "");
    return file;
  }

  private static void assertSame(Run distributed, Run local) {
    Close.assertRows(
        distributed.succeeded().table("coefficients"),
        local.succeeded().table("coefficients"),
        1e-6);
    Close.assertRows(
        distributed.table("fits"), local.query("fits", "* EXCLUDE (iterations)", ""), 1e-6);
    String rejected = "count(*) || md5(string_agg(id::VARCHAR ORDER BY id))";
    assertThat(distributed.column("outliers", rejected, ""))
        .isEqualTo(local.column("outliers", rejected, ""));
    Close.assertRows(distributed.table("roc"), local.query("roc", "tpf, fpf_all_rows", ""), 1e-4);
    Close.assertRows(distributed.table("summary"), local.query("summary", "auc, youden", ""), 1e-4);
    Close.assertRows(distributed.table("adjusted"), local.table("adjusted"), 1e-4);
    assertThat(distributed.table("problems")).isEqualTo(local.table("problems"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          1000000 | 0.3  | marker        | --formula 'marker ~ age + sex' --at age=30,60
          20000   | 0.05 | round(marker) | --formula 'marker ~ age + sex' --weights bisquare --direction lower
          1000000 | 0.1  | round(marker) | --formula 'marker ~ 1'
          30000   | 0.1  | marker        | --formula 'marker ~ a * exp(b * age)' --start a=1,b=1
          300     | 0.1  | marker        | --formula 'log(marker) ~ age'
          """)
  void distributedFitEqualsThatInMemory(int rows, double outliers, String marker, String flags) {
    Path input = cohort(rows, outliers, marker);
    assertSame(
        Run.fit(input, flags + FLAGS + " --strategy distributed", folder),
        Run.fit(input, flags + FLAGS + " --strategy local", folder));
  }

  @Test
  void manyPartitionsAndEmptyOnesChangeNothing() {
    Path input = cohort(20_000, 0.1, "marker");
    Cli.spark()
        .read()
        .parquet(input.toString())
        .repartitionByRange(20, org.apache.spark.sql.functions.col("id"))
        .filter("id < 5000 OR id > 9000")
        .sortWithinPartitions("id")
        .localCheckpoint()
        .createOrReplaceTempView("gappy");
    String flags = "--formula 'marker ~ age + sex'" + FLAGS;
    assertSame(
        Run.fit("table:gappy", flags + " --strategy distributed", folder),
        Run.fit("table:gappy", flags, folder));
  }

  @Test
  void aGiantAmongSmallCohortsIsDistributedInFewPasses() throws Exception {
    Path input = cohort(900_000, 0.05, "marker");
    String flags = "--formula 'marker ~ age' --by site" + FLAGS;
    Cli.spark().sparkContext().setJobGroup("counted", "", false);
    Run mixed =
        Run.on(
            new SparkEngine(Cli.spark()),
            "fit --input " + input + " " + flags,
            folder.resolve("mixed"));
    Cli.spark().sparkContext().clearJobGroup();
    assertSame(mixed, Run.fit(input, flags + " --strategy local", folder));
    assertThat(mixed.json("run.json").get("cohorts_distributed").asInt()).isEqualTo(1);
    assertThat(mixed.query("fits", "DISTINCT site", "")).hasSize(2);
    // Every job counts, from the scan to the outliers. Each group by itself would need over 20.
    assertThat(Cli.spark().sparkContext().statusTracker().getJobIdsForGroup("counted").length)
        .isBetween(10, 26);
  }

  @Test
  void faultsAreThoseOfAFitInMemory() {
    TestCohort cohort =
        new TestCohort()
            .with("site", i -> i < 60 ? "A" : i < 118 ? "B" : "C")
            .withCell("marker", 70, "inf");
    Path input = cohort.write(folder);
    String flags = TestCohort.FLAGS + " --by site";
    Run distributed = Run.fit(input, flags + " --strategy distributed", folder).succeeded();
    assertThat(distributed.table("problems"))
        .isEqualTo(Run.fit(input, flags, folder).table("problems"));
    assertThat(distributed.column("problems", "code", "WHERE severity = 'error'"))
        .containsExactly("infinite_value", "too_few_rows");
  }
}
