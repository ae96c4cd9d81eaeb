package io.robroc.io.input;

import static io.robroc.testing.TestCohort.FLAGS;
import static org.assertj.core.api.Assertions.assertThat;

import io.robroc.cli.Cli;
import io.robroc.testing.Duck;
import io.robroc.testing.Run;
import io.robroc.testing.TestCohort;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The same rows give the same result, however they are stored. */
class InputFormatsTest {
  @TempDir private Path folder;
  private Path plain;
  private Run expected;

  @BeforeEach
  void fitThePlainFile() {
    plain = new TestCohort().withCell("marker", 50, "99").write(folder);
    expected = Run.fit(plain, FLAGS, folder).succeeded();
  }

  private Run assertSameResult(Object input) {
    Run run = Run.fit(input, FLAGS, folder).succeeded();
    assertThat(run.table("roc")).isEqualTo(expected.table("roc"));
    assertThat(run.table("fits")).isEqualTo(expected.table("fits"));
    return run;
  }

  @Test
  void parquetOfOtherTypes() {
    Path file = folder.resolve("cohort [1] {a,b}.parquet");
    Duck.copy(
        "SELECT marker::FLOAT AS marker, age::DECIMAL(5, 1) AS age, sex, status = 1 AS status FROM "
            + Duck.csvSource(plain),
        file,
        "");
    assertThat(assertSameResult(file).column("outliers", "row", "")).containsExactly(51L);
  }

  @Test
  void partitionedParquetHasNoRowNumbers() {
    Path parts = folder.resolve("parts");
    Duck.copy("SELECT * FROM " + Duck.csvSource(plain), parts, ", PARTITION_BY (sex)");
    assertThat(assertSameResult(parts).column("outliers", "row", ""))
        .hasSize(1)
        .containsOnlyNulls();
  }

  @Test
  void numbersStoredAsTextAreAFactorWithAWarning() {
    Path file = folder.resolve("text.parquet");
    Duck.copy(
        "SELECT * REPLACE (CASE sex WHEN 'F' THEN '1' ELSE '2' END AS sex) FROM "
            + Duck.csvSource(plain),
        file,
        "");
    Run run = Run.fit(file, FLAGS, folder).succeeded();
    assertThat(run.column("problems", "code", "")).containsExactly("numbers_as_factor");
    assertThat(run.column("coefficients", "term", "")).contains("sex2");
  }

  @Test
  void oddNamesAndPaddedStatusesChangeNothing() {
    String marker = "Glucose (mg/dl) [fasting]";
    String age = "âge.années\"; DROP TABLE x";
    Path csv = new TestCohort().write(folder);
    Path odd = folder.resolve("odd.parquet");
    Duck.copy(
        "SELECT marker AS \""
            + marker
            + "\", age AS \""
            + age.replace("\"", "\"\"")
            + "\", CASE status WHEN 1 THEN ' Yes ' ELSE 'No' END AS \"Has it?\" FROM '"
            + csv
            + "'",
        odd,
        "");
    Run run =
        Run.fit(
                odd,
                "--formula '`" + marker + "` ~ `" + age + "`' --status 'Has it?' --diseased Yes",
                folder)
            .succeeded();
    assertThat(run.column("summary", "auc", ""))
        .isEqualTo(
            Run.fit(csv, "--formula 'marker ~ age' --status status", folder)
                .column("summary", "auc", ""));
    assertThat(Run.score(run.output(), odd, "--csv").succeeded().table("scores").get(1))
        .containsKeys(marker, age)
        .containsEntry("Has it?", " Yes ");
  }

  @Test
  void tooManyGridPointsOrCoefficientsAreRefused() {
    TestCohort cohort = new TestCohort().with("dose", i -> i * 13 % 17);
    cohort
        .fit(
            "--formula 'marker ~ age + dose' --status status --at age=1:999:1 --at dose=1:999:1",
            folder)
        .assertRefused("the limit is 100000");
    cohort
        .fit("--formula 'marker ~ factor(age) * factor(dose)' --status status", folder)
        .assertRefused("more than 500 coefficients");
  }

  @Test
  void catalogTable() {
    Cli.spark()
        .read()
        .option("header", true)
        .option("inferSchema", true)
        .csv(plain.toString())
        .createOrReplaceTempView("registry");
    assertSameResult("table:registry");
  }

  @Test
  void folderAndGlobOfCsvFiles() throws IOException {
    List<String> lines = Files.readAllLines(plain);
    Path parts = Files.createDirectory(folder.resolve("parts"));
    Files.write(parts.resolve("a.csv"), lines.subList(0, 41));
    List<String> rest = new ArrayList<>(lines.subList(40, 121));
    rest.set(0, lines.get(0));
    Files.write(parts.resolve("b.csv"), rest);
    Files.writeString(parts.resolve("_SUCCESS"), "done");
    assertSameResult(parts);
    assertSameResult(parts + "/*.csv");

    Files.write(parts.resolve("c.csv"), List.of(lines.get(0), "x,1,F,0"));
    Run.fit(parts, FLAGS, folder).assertRefused("data row 1 of 'c.csv'");
    Files.write(parts.resolve("c.csv"), List.of("years,marker,sex,status"));
    Run.fit(parts, FLAGS, folder).assertRefused("'c.csv'", "different headers");
  }

  @Test
  void gzipWithByteOrderMarkQuotesAndWindowsLineEnds() throws IOException {
    String text =
        "\uFEFF" + Files.readString(plain).replace("F", "\"F\"").replace("\n", "\r\n\r\n");
    Path file = folder.resolve("cohort [1].csv.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    }
    assertSameResult(file);
  }

  @Test
  void rowNumbersRunOnAcrossPartitions() {
    TestCohort wide =
        new TestCohort(3000).with("notes", i -> "x".repeat(3000)).with("id", i -> "0" + i);
    Run run =
        wide.withCell("marker", 7, "99")
            .withCell("marker", 2990, "99")
            .fit(FLAGS + " --id id", folder);
    assertThat(run.succeeded().column("outliers", "row || ' ' || id", ""))
        .containsExactly("2991 02990", "8 07");
    wide.withCell("age", 2999, "?").fit(FLAGS, folder).assertRefused("data row 3000");
  }
}
