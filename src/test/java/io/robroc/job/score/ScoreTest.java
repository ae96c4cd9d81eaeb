package io.robroc.job.score;

import static org.assertj.core.api.Assertions.assertThat;

import io.robroc.cli.Cli;
import io.robroc.testing.Close;
import io.robroc.testing.Duck;
import io.robroc.testing.Fixtures;
import io.robroc.testing.Run;
import io.robroc.testing.TestCohort;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScoreTest {
  private static final Path SAVED = Path.of("src/test/resources/models/version-1");

  @TempDir private Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "rows", ".csv"), text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "--transform log --direction lower"})
  void scoresAgreeWithTheTablesOfTheFit(String flags) {
    Run fit =
        Run.fit(Fixtures.EXAMPLE, TestCohort.FLAGS + " --fpf 0.1 --id id " + flags, folder)
            .succeeded();
    Path grid = folder.resolve("grid.parquet");
    Duck.copy(
        "SELECT age, sex, threshold AS marker FROM '"
            + fit.output()
            + "/roc.parquet/*.parquet' WHERE estimator = 'robust'",
        grid,
        "");
    Run onGrid = Run.score(fit.output(), grid, "--fpf 0.1").succeeded();
    Close.assertRows(
        onGrid.table("scores"),
        fit.query("roc", "threshold, false AS positive", "WHERE estimator = 'robust'"),
        1e-12);
    Close.assertRows(
        onGrid.table("scores"),
        fit.query("summary", "auc, extrapolated", "WHERE estimator = 'robust'"),
        1e-12);

    Run own = Run.score(fit.output(), Fixtures.EXAMPLE, "--fpf 0.1").succeeded();
    Close.assertRows(
        own.query(
            "scores",
            "z",
            "WHERE id::INT IN (SELECT id FROM '"
                + fit.output()
                + "/outliers.parquet/*.parquet') AND status = '0'"),
        fit.query("outliers", "residual AS z", "WHERE \"group\" = 'healthy'"),
        1e-12);
    Close.assertRows(
        own.query("scores", "avg(positive::INT) AS fpf_all_rows", "WHERE status = '0'"),
        fit.query("roc", "fpf_all_rows", "LIMIT 1"),
        1e-12);
    assertThat(own.column("scores", "max(placement) <= 0.1", "WHERE positive"))
        .containsExactly(true);
    assertThat(own.column("scores", "min(placement) > 0.09", "WHERE NOT positive"))
        .containsExactly(true);
  }

  @Test
  void everyRowComesOutOnceWithAScoreOrAReason() throws IOException {
    Run fit =
        Run.fit(
            Fixtures.EXAMPLE,
            "--formula 'log(marker) ~ log(age) + sex' --status status --by site",
            folder);
    Run run =
        Run.score(
                fit.output(),
                file(
                    """
                    id,site,age,sex,marker,z
                    007,S1,50,F,100,=1+1
                    2,S1,500,M,100,
                    3,S1,NA,F,100,
                    4,S1,50,X,100,
                    5,S9,50,F,100,
                    6,S2,50,F,-1,
                    7,S2,-5,F,100,
                    8,S2,50,F,<0.5,
                    9,S2,inf,F,100,
                    """),
                "--csv")
            .succeeded();
    assertThat(run.column("scores", "coalesce(problem, extrapolated::VARCHAR)", ""))
        .containsExactly(
            "false",
            "true",
            "missing_value: age",
            "unseen_level: sex",
            "unseen_cohort: site",
            "false",
            "outside_domain: a term of the formula",
            "not_a_number: marker",
            "infinite_value: age");
    assertThat(run.table("scores").get(0))
        .containsEntry("id", "007")
        .containsEntry("z_input", "=1+1");
    assertThat(List.of(run.fact("rows_scored"), run.fact("rows_read"))).containsExactly(3L, 9L);
    assertThat(run.warned()).contains("(unseen_level: sex). The model's levels are 'F'");
    assertThat(Files.readAllLines(run.output().resolve("scores.csv")).get(1))
        .startsWith("007,S1,50,F,100,'=1+1,");
    Run.score(fit.output(), file("site,age,sex,marker\nS1,5,F,1\nS1,5,F,1,2\n"), "")
        .assertRefused("data row 2 has 5 cells");
    Run.score(fit.output(), file("site,age,marker\nS1,5,1\n"), "").assertRefused("'sex'");
    Run.score(fit.output(), Fixtures.EXAMPLE, "--estimator hybrid").assertRefused("no hybrid fit");
    Run.of(
            "score --overwrite --model " + fit.output() + " --input " + Fixtures.EXAMPLE,
            fit.output())
        .assertRefused("holds the input");
  }

  @Test
  void booleansMatchHoweverTheyWereSpelled() throws IOException {
    Path typed = folder.resolve("flags.parquet");
    Path text = folder.resolve("flags.csv");
    Duck.copy(
        "SELECT age, marker, status, sex = 'M' AS male, site = 'S1' AS urban FROM '"
            + Fixtures.EXAMPLE
            + "'",
        typed,
        "");
    Duck.copy("SELECT * FROM '" + typed + "'", text, "");
    Run fit =
        Run.fit(text, "--formula 'marker ~ age + male' --status status --by urban", folder)
            .succeeded();

    Run ofTyped = Run.score(fit.output(), typed, "").succeeded();

    assertThat(ofTyped.fact("rows_scored")).isEqualTo(600);
    assertThat(ofTyped.query("scores", "z, threshold", ""))
        .isEqualTo(Run.score(fit.output(), text, "").query("scores", "z, threshold", ""));
  }

  @Test
  void typedColumnsPassThrough() {
    Path input = folder.resolve("typed.parquet");
    String others =
        "DATE '1500-01-02' AS born, 1.50::DECIMAL(5,2) AS dose, [1, 2] AS \"a.b\", 3::TINYINT AS n";
    Duck.copy("SELECT 50::INT AS age, 'F' AS sex, 100.5::FLOAT AS marker, " + others, input, "");
    Run run = Run.score(SAVED, input, "--csv").succeeded();
    String texts = "born::VARCHAR, dose::VARCHAR, \"a.b\"::VARCHAR, typeof(n)";
    assertThat(run.query("scores", texts, ""))
        .isEqualTo(Duck.query("SELECT " + texts + " FROM '" + input + "'"));
  }

  @Test
  void cohortsInSeveralFilesScoreAsEachDoesAlone() throws IOException {
    Path input =
        new TestCohort(120 * 40).with("site", i -> i / 40).with("id", i -> i).write(folder);
    Run fit = Run.fit(input, TestCohort.FLAGS + " --by site --fpf 0.1", folder).succeeded();
    Run all = Run.score(fit.output(), input, "").succeeded();
    Path last = folder.resolve("last.parquet");
    Duck.copy("SELECT * FROM '" + input + "' WHERE site = 119", last, "");
    Run alone = Run.score(Run.fit(last, TestCohort.FLAGS, folder).output(), last, "");
    assertThat(all.column("scores", "count(DISTINCT id) || ' ' || count(z)", ""))
        .containsExactly("4800 4800");
    assertThat(all.query("scores", "z, auc", "WHERE site = '119'"))
        .isEqualTo(alone.query("scores", "z, auc", ""));

    Path part = fit.output().resolve("model/part-00001.jsonl");
    Files.write(part, Files.readAllLines(part).subList(0, 3));
    Run.score(fit.output(), input, "").assertRefused("damaged", "part-00001.jsonl");
  }

  @Test
  void aModelOfFormatVersionOneStillOpens() {
    Run run =
        Run.of("score --model " + SAVED + " --input " + Fixtures.EXAMPLE, folder.resolve("out"))
            .succeeded();
    Close.assertRows(
        run.query("scores", "*", "LIMIT 5"),
        Duck.query(
            "SELECT z, placement, threshold, auc FROM "
                + Duck.csvSource(SAVED.resolve("scores.csv"))),
        1e-12);
  }

  @Test
  void aModelOfFormatVersionTwoStillOpens() {
    Path saved = SAVED.resolveSibling("version-2");
    String columns = "z, placement, threshold, auc";
    Close.assertRows(
        Run.of(
                "score --model " + saved + " --input " + saved.resolve("input.csv"),
                folder.resolve("out"))
            .succeeded()
            .query("scores", columns, ""),
        Duck.query("SELECT " + columns + " FROM " + Duck.csvSource(saved.resolve("scores.csv"))),
        1e-12);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '#',
      textBlock =
          """
          "format_version" : 1 | "format_version" : 99 | version 99, and robroc
          "scale" : \\d        | "scale" : 100         | checksum
          "higher"             | "lower"               | checksum
          (?s)"diseased".*     | ##                    | damaged
          """)
  void aDamagedOrNewerModelIsRefused(String pattern, String replacement, String complaint)
      throws IOException {
    Path model =
        file(Files.readString(SAVED.resolve("model.json")).replaceFirst(pattern, replacement));
    Run.score(model, Fixtures.EXAMPLE, "").assertRefused(complaint);
  }

  /** Text is regrouped by shelf, and Parquet is scored where it lies, in several batches. */
  @Test
  void parquetOfManyCohortsKeepsItsOrderAndScoresAsTextDoes() throws IOException {
    Path cohort = new TestCohort(120 * 40).with("site", i -> i / 40).write(folder);
    Path model =
        Run.fit(cohort, TestCohort.FLAGS + " --by site --fpf 0.1", folder).succeeded().output();
    String rows =
        "SELECT i AS id, i % 121 AS site, if(i % 50 = 0, NULL, 20 + i % 61) AS age, 'F' AS sex, 80"
            + " + i % 47 AS marker FROM range(9000) t(i)";
    Duck.copy(rows, folder.resolve("rows.parquet"), ", ROW_GROUP_SIZE 2048");
    Duck.copy(rows, folder.resolve("rows.csv"), "");
    String columns = "id::INT AS id, z, placement, auc, problem";
    assertThat(
            Run.score(model, folder.resolve("rows.parquet"), "")
                .succeeded()
                .query("scores", columns, ""))
        .hasSize(9000)
        .isEqualTo(
            Run.score(model, folder.resolve("rows.csv"), "")
                .query("scores", columns, "ORDER BY 1"));
  }

  @ParameterizedTest
  @ValueSource(ints = {40, 255, 256, 300})
  void sparksUsualReaderTakesTheScoresOfDuckDbsPages(int rows) {
    Path input = folder.resolve("duck.parquet");
    Duck.copy(
        "SELECT if(i % 7 = 0, NULL, 50) AS age, if(i % 3 = 0, 'F', 'M') AS sex, 100 AS marker FROM"
            + " range("
            + rows
            + ") t(i)",
        input,
        "");
    SparkSession usual = Cli.spark().newSession();
    usual.conf().set("spark.sql.parquet.enableVectorizedReader", true);
    assertThat(
            usual
                .read()
                .parquet(Run.score(SAVED, input, "").succeeded().output() + "/scores.parquet")
                .collectAsList())
        .hasSize(rows);
  }
}
