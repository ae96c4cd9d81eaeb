package io.robroc.job.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import io.robroc.testing.Close;
import io.robroc.testing.Duck;
import io.robroc.testing.Fixtures;
import io.robroc.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulateTest {
  private static final List<String> TABLES =
      List.of("summary", "replications", "surfaces", "auc_boxplots");

  @TempDir private Path folder;

  private Run simulate(String text, String flags) throws IOException {
    return Run.simulate(text, flags, folder);
  }

  @Test
  void tablesDoNotDependOnPartitionsOrOnOtherScenarios() throws IOException {
    String sweep =
        Fixtures.SMALL_SWEEP + "contaminated = [none, both], fraction = 0.1, shift = [4, 8, 12]";
    Run one = simulate(sweep, "--partitions 1").succeeded();
    Run seven = simulate(sweep, "--partitions 7").succeeded();
    Run alone =
        simulate(Fixtures.SMALL_SWEEP + "contaminated = both, fraction = 0.1, shift = 8", "")
            .succeeded();
    assertThat(one.table("summary")).hasSize(4 * 2);
    for (String table : TABLES) {
      String columns = table.equals("replications") ? "* REPLACE (auc::VARCHAR AS auc)" : "*";
      assertThat(seven.query(table, columns, ""))
          .isNotEmpty()
          .isEqualTo(one.query(table, columns, ""));
      assertThat(alone.query(table, columns, ""))
          .isEqualTo(one.query(table, columns, "WHERE shift_healthy = 8"));
    }
    assertThat(simulate(sweep, "--seed 2").succeeded().table("summary"))
        .isNotEqualTo(one.table("summary"));
    assertThat(folder).isDirectoryNotContaining("glob:**.unfinished");
  }

  @Test
  void summariesAreThoseOfTheReplications() throws IOException {
    Run run = simulate(Fixtures.SMALL_SWEEP + "estimator = robust", "--csv").succeeded();
    Close.assertRows(
        run.table("summary"),
        run.query(
            "replications",
            "count(*) replications, avg(mse) mse, stddev(mse) / sqrt(300) mse_se, avg(ks) ks,"
                + " stddev(ks) / sqrt(300) ks_se, median(ks) ks_median, 1.4826 * mad(ks) ks_mad",
            ""),
        1e-12);
    Close.assertRows(run.table("summary"), run.query("surfaces", "avg(tpf_rmse^2) mse", ""), 1e-12);
    // At x = 0 and fpf 0.5 the truth is the normal probability below 1.
    Close.assertRows(
        run.query("surfaces", "*", "WHERE x = 0 AND fpf = 0.5"),
        List.of(Map.of("tpf_true", 0.8413447461)),
        1e-9);
    Run once =
        simulate(Fixtures.SMALL_SWEEP + "estimator = robust", "--replications 1").succeeded();
    Close.assertRows(
        once.table("summary"),
        once.query("surfaces", "max(abs(tpf_mean - tpf_true)) ks", ""),
        1e-12);
    assertThat(
            run.column(
                "auc_boxplots",
                "whisker_lower <= box_lower AND box_lower < auc_true AND auc_true < box_upper AND"
                    + " box_upper <= whisker_upper",
                ""))
        .containsExactly(true, true, true);
    assertThat(run.column("replications", "auc[2]", ""))
        .contains(run.column("auc_boxplots", "median", "").get(1));
    assertThat(Files.readAllLines(run.output().resolve("replications.csv")))
        .hasSize(301)
        .last()
        .asString()
        .matches(".*,\"\\[0\\.\\d+,0\\.\\d+,[.\\d]+]\",,[-.\\dE]+,{5}");
  }

  @Test
  void whateverVariesBecomesAColumn() throws IOException {
    Run run =
        simulate(
                Fixtures.SMALL_SWEEP
                    + "n-diseased = 20, distribution = [normal, \"t:3\"], eta = [2.5, 3], estimator"
                    + " = robust",
                "--replications 2")
            .succeeded();
    assertThat(
            run
                .query(
                    "summary",
                    "concat_ws(' ', n, n_healthy, n_diseased, distribution, eta) AS cell",
                    "")
                .stream()
                .map(row -> row.get("cell")))
        .containsExactly("40 20 normal 2.5", "40 20 normal 3.0", "40 20 t:3 2.5", "40 20 t:3 3.0");
  }

  @Test
  void failedReplicationsAreCountedRows() throws IOException {
    Run run =
        simulate(
                Fixtures.SMALL_SWEEP + "transform = log, mean-healthy = 2.4, mean-diseased = 9", "")
            .succeeded();
    long failures = (Long) run.column("summary", "failures", "").get(0);
    // A sample of 40 has a value 2.4 deviations down with probability 0.28.
    assertThat(failures).isBetween(55L, 115L);
    assertThat(run.column("replications", "problem", "WHERE estimator = 'robust' AND mse IS NULL"))
        .hasSize((int) failures)
        .allMatch(problem -> problem.toString().startsWith("outside_domain"));
    assertThat(run.table("replications")).hasSize(600);
    assertThat(run.warned()).contains(2 * failures + " fits failed");

    Run hopeless =
        simulate(Fixtures.SMALL_SWEEP + "transform = log, mean-healthy = -9", "--replications 3")
            .succeeded();
    assertThat(hopeless.table("summary").get(0))
        .containsEntry("failures", 3L)
        .containsEntry("mse", null);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '#',
      textBlock =
          """
          fracton = 0.1                               | Did you mean 'fraction'?
          scenarios = [{ seed = 2 }]                  | 'seed' is not a setting of a scenario
          scenarios = 3                               | a list of blocks
          n = [100, 2.5]                              | n: '2.5' is not a whole number
          n = []                                      | n is empty
          replications = 0                            | replications: '0'
          x = "1:0"                                   | FROM below TO
          mean-healthy = "1 + age"                    | position 5
          mean-healthy = "log(x)"                     | not finite where x is 0
          scale = "x - 0.5"                           | scale: it is not a positive number
          distribution = "t:0"                        | '0'
          contaminated = both, fraction = 1.5         | fraction: '1.5'
          contaminated = both, fraction = 0.01, shift = 5 | less than one row
          fraction = 0.1                              | no group is contaminated
          formula = "y ~ a * exp(b * x)"              | start
          fpf = [0, 0.5]                              | 0 and 1
          n = "10:9999:1", eta = [2, 3]               | more than 10,000 scenarios
          """)
  void aMistakeIsRefusedWithItsLine(String line, String complaint) throws IOException {
    simulate(Fixtures.SMALL_SWEEP + line, "").assertRefused("line 9", complaint);
  }

  /** The published runs differ from any other by up to a fifth; see docs/evidence/study.md. */
  @Test
  void theWholeStudyAgreesWithThePaper() {
    String tables =
        Stream.of("linear", "exponential")
            .map(
                model ->
                    Run.of(
                            "simulate --replications 500 --config conf/paper-" + model + ".conf",
                            folder.resolve(model))
                        .succeeded())
            .map(run -> "'" + run.output() + "/summary.parquet/*.parquet'")
            .collect(Collectors.joining(",", "read_parquet([", "])"));
    Map<String, Object> gaps =
        Duck.query(
                "SELECT count(gap) figures, max(gap) largest, median(gap) typical FROM (SELECT"
                    + " unnest([abs(ours.mse / paper.mse - 1), abs(ours.ks / paper.ks - 1)]) gap"
                    + " FROM "
                    + tables
                    + " ours JOIN "
                    + Duck.csvSource(Fixtures.REFERENCE.resolve("paper-tables.csv"))
                    + " paper USING (model, n, contaminated, fraction, shift_healthy,"
                    + " shift_diseased, estimator))")
            .get(0);
    assertThat(gaps).containsEntry("figures", 344L);
    assertThat(Duck.number(gaps, "largest")).isLessThan(0.25);
    assertThat(Duck.number(gaps, "typical")).isLessThan(0.05);
    assertThat(Duck.query("SELECT * FROM " + tables)).hasSize(3 * 96);
  }
}
