package io.robroc.intake;

import static org.assertj.core.api.Assertions.assertThat;

import io.robroc.testing.Close;
import io.robroc.testing.Duck;
import io.robroc.testing.Run;
import io.robroc.testing.TestCohort;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Which rows are fitted: {@code --where}, joined statuses, and covariates of the diseased alone.
 */
class RowChoiceTest {
  private static final String FLAGS =
      "--formula 'marker ~ age' --status status --at age=40 --fpf 0.1";

  @TempDir private Path folder;

  private static TestCohort cohort() {
    return new TestCohort(400)
        .with("site", i -> List.of("A", "B", "C'; DROP", "").get(i / 2 % 4))
        .with("dose", i -> i % 7 == 0 ? "NA" : i % 5)
        .with("other", i -> i % 3)
        .with("day", i -> LocalDate.of(2020, 1, 1).plusDays(i))
        .with("smokes", i -> i % 3 == 0 ? "TRUE" : "FALSE");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '~',
      value = {
        "age >= 30 & site != \"B\" # age >= 30 AND site != 'B'",
        "!(site %in% c(\"A\", \"B\")) # site IS NULL OR site NOT IN ('A', 'B')",
        "dose %in% 1:3 || is.na(dose) # dose IN (1, 2, 3) OR dose IS NULL",
        "dose > 1 | 40 > age # dose > 1 OR age < 40",
        "!dose == other # dose != other",
        "marker / (age + 1) < 0.6 && !smokes # marker / (age + 1) < 0.6 AND NOT smokes",
        "day < \"2020-10-01\" & smokes == FALSE # day < '2020-10-01' AND NOT smokes"
      })
  void aFilterKeepsWhatSqlKeeps(String filter, String sql) throws IOException {
    Path all = cohort().write(folder);
    Path some = folder.resolve("some.csv");
    Path typed = folder.resolve("all.parquet");
    String source = "SELECT * FROM read_csv('" + all + "', nullstr = ['', 'NA'], quote = '')";
    Duck.copy(source + " WHERE " + sql, some, "");
    Duck.copy(source, typed, "");
    Run expected = Run.fit(some, FLAGS, folder).succeeded();

    for (Path file : List.of(all, typed)) {
      Run run = Run.fit(file, FLAGS + " --where '" + filter + "'", folder).succeeded();
      assertThat(run.table("coefficients")).isEqualTo(expected.table("coefficients"));
      assertThat(run.json("run.json").at("/rows_left_out/where").asLong())
          .isEqualTo(400 - expected.fact("rows_read"))
          .isPositive();
    }
    Run scores = Run.score(expected.output(), typed, "--csv --where '" + filter + "'").succeeded();
    assertThat(scores.column("scores", "marker", ""))
        .isEqualTo(Duck.csv(some).stream().map(row -> row.get("marker")).toList());
    assertThat(scores.fact("rows_filtered")).isEqualTo(400 - expected.fact("rows_read"));
  }

  @Test
  void rowsKeepTheirNumbersAndAFilteredFaultIsNone() {
    Run run =
        cohort()
            .withCell("marker", 2, "hemolysed")
            .withCell("status", 3, "unknown")
            .withCell("marker", 8, "99")
            .fit(FLAGS + " --where 'site != \"B\"' --strategy distributed", folder);

    assertThat(run.succeeded().column("outliers", "row", "")).containsExactly(9L);
    assertThat(run.warned()).contains("--where left out 200 of 400 rows");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '~',
      value = {
        "age = 30 # Write '=='", "agee > 3 # --where names the column 'agee'",
            "site > 3 # needs 'site' to be a number, and it has 'A'",
            "age + 1 # neither true nor false", "age # true or false",
        "age > \"30\" # Remove the quotes", "dose == NA # is.na(column)",
            "site == \"a\" # keeps none of the 400 rows", "site == \"A # never closed",
            "20 < age < 40 # cannot follow"
      })
  void aFaultyFilterIsRefused(String filter, String cause) {
    cohort().fit(FLAGS + " --where '" + filter + "'", folder).assertRefused(cause);
  }

  @Test
  void statusesAreJoined() throws IOException {
    TestCohort graded =
        cohort()
            .with(
                "status",
                i ->
                    List.of("none", "mild", "no, checked", "severe")
                        .get(i % 4)
                        .replaceAll(".*,.*", "\"$0\""));
    Run run =
        graded
            .fit(
                FLAGS + " --diseased mild --diseased severe --healthy none --healthy 'no, checked'",
                folder)
            .succeeded();

    assertThat(run.table("coefficients"))
        .isEqualTo(cohort().fit(FLAGS, folder).table("coefficients"));
    assertThat(Files.readString(run.output().resolve("report.html")))
        .contains("--diseased mild --diseased severe");
    graded.fit(FLAGS + " --diseased mild --diseased severe", folder).assertRefused("--healthy");
  }

  @ParameterizedTest
  @ValueSource(strings = {"local", "distributed"})
  void theDiseasedMayHaveCovariatesOfTheirOwn(String strategy) throws IOException {
    TestCohort staged =
        cohort()
            .with("stage", i -> i % 2 == 0 || i == 1 ? "" : i % 3 == 0 ? "early" : "late")
            .with("size", i -> i % 2 == 0 ? "" : 1 + i % 11)
            .withCell("stage", 0, "none");
    Run run =
        staged
            .fit(
                "--formula 'marker ~ age + sex' --formula-diseased '~ age + stage + log(size)'"
                    + " --status status --at age=40 --at size=5 --fpf 0.1 --bootstrap 39 --strategy"
                    + " "
                    + strategy,
                folder)
            .succeeded();

    String diseased = "WHERE \"group\" = 'diseased'";
    String healthy = "WHERE \"group\" = 'healthy'";
    Close.assertRows(
        run.query("coefficients", "term, estimate", healthy),
        staged.fit(TestCohort.FLAGS, folder).query("coefficients", "term, estimate", healthy),
        1e-6);
    Run filled =
        staged
            .with("stage", i -> i % 2 == 0, i -> i % 4 == 0 ? "early" : "late")
            .with("size", i -> i % 2 == 0, i -> 1 + i % 9)
            .fit("--formula 'marker ~ age + stage + log(size)' --status status", folder);
    Close.assertRows(
        run.query("coefficients", "term, estimate", diseased),
        filled.query("coefficients", "term, estimate", diseased),
        1e-6);
    assertThat(
            run.column(
                "summary", "sex || stage", "WHERE estimator = 'robust' AND auc_lower < auc_upper"))
        .containsExactly("Fearly", "Mearly", "Flate", "Mlate");
    assertThat(run.column("tests", "term", "WHERE estimator = 'robust' AND p_value > 0"))
        .containsExactly("overall", "age", "sex", "stage", "log(size)");
    assertThat(run.warnings())
        .containsExactly("left out 1 of 400 rows for missing values: 1 in 'stage'.");
    Run scores = Run.score(run.output(), cohort().write(folder), "").succeeded();
    assertThat(scores.column("scores", "count(threshold) || ' ' || count(auc)", ""))
        .containsExactly("400 0");
  }
}
