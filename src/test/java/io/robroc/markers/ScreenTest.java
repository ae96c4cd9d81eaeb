package io.robroc.markers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.robroc.cli.Cli;
import io.robroc.spark.ml.MarkerScreen;
import io.robroc.testing.Fixtures;
import io.robroc.testing.Run;
import io.robroc.testing.TestCohort;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScreenTest {
  @TempDir private Path folder;

  private Run screen(Object input, String flags) {
    return Run.of(
        "screen --input '" + input + "' --status status " + flags,
        folder.resolve(UUID.randomUUID().toString()));
  }

  private static Map<String, Object> row(Run run, String marker) {
    return run.query("markers", "*", "WHERE marker = '" + marker + "'").get(0);
  }

  /** Four markers of which the first rises in disease, with what a laboratory's file may have. */
  private static TestCohort spoilt() {
    RandomGenerator random = new SplittableRandom(2);
    return new TestCohort()
        .with("m_gaps", i -> i % 10 == 0 ? "" : random.nextGaussian() + 2 * (i % 2))
        .with("m_text", i -> i == 6 ? "haemolysed" : random.nextGaussian())
        .with("m_limit", i -> i % 3 == 0 ? "<1" : 1 + random.nextInt(5))
        .with("m_flat", i -> 7);
  }

  /**
   * From R 4.2.2: the t test of the ranks of {@code lmrob}'s residuals in {@code lm}, and {@code
   * wilcox.test}.
   */
  @ParameterizedTest
  @CsvSource({"marker, 2.5983613e-45, 0.8114511076, 1", "bmi, 0.59654336, 0.5151460058, 2"})
  void aMarkerHasTheTestOfRAndTheAreaOfItsFit(
      String marker, double p, double unadjusted, long rank) {
    Map<String, Object> row =
        row(
            screen(Fixtures.EXAMPLE, "--markers bmi,marker --formula '~ age + sex'").succeeded(),
            marker);
    Run fit =
        Run.fit(
            Fixtures.EXAMPLE,
            "--status status --estimator robust --formula '"
                + marker
                + " ~ age + sex' --bootstrap 999 --at age=50 --fpf 0.1",
            folder);
    Map<String, Object> drawn = fit.table("adjusted").get(0);

    assertThat((double) row.get("p_value")).isCloseTo(p, withinPercentage(1e-4));
    assertThat((double) row.get("auc_unadjusted")).isCloseTo(unadjusted, within(1e-9));
    assertThat(row).containsEntry("rank", rank).containsEntry("n_healthy", 436L);
    assertThat((double) row.get("auc")).isCloseTo((double) drawn.get("auc"), within(1e-12));
    for (String end : List.of("auc_lower", "auc_upper")) {
      assertThat((double) row.get(end)).isCloseTo((double) drawn.get(end), within(0.01));
    }
  }

  @Test
  void eachMarkerHasItsOwnGapsAndFaults() throws IOException {
    Run run = screen(spoilt().write(folder), "--markers 'm_*' --formula '~ age'").succeeded();

    assertThat(run.table("markers"))
        .singleElement()
        .satisfies(
            row ->
                assertThat(row)
                    .containsEntry("n_healthy", 48L)
                    .containsEntry("n_diseased", 60L)
                    .containsEntry("direction", "higher"));
    assertThat(run.column("problems", "marker || ' ' || code", "WHERE severity = 'error'"))
        .containsExactly("m_flat zero_scale", "m_limit not_a_number", "m_text not_a_number");
    assertThat(run.column("problems", "message", "WHERE marker = 'm_text'").get(0).toString())
        .contains("column 'm_text' has 'haemolysed' in data row 7");
    assertThat(run.warned())
        .contains("could not fit 2 markers, such as 'm_limit'", "12 of 480 marker values");
    assertThat(run.fact("rows_read")).isEqualTo(120);
    assertThat(run.fact("values_used")).isEqualTo(108);
  }

  @ParameterizedTest
  @CsvSource({"g*, g1", "G*, G2", "h*, H3"})
  void aPatternIgnoresLetterCaseOnlyIfItMust(String pattern, String matched) {
    RandomGenerator random = new SplittableRandom(4);
    TestCohort cohort = new TestCohort();
    List.of("g1", "G2", "H3").forEach(name -> cohort.with(name, i -> random.nextGaussian()));

    assertThat(
            screen(cohort.write(folder), "--markers '" + pattern + "' --formula '~ age'")
                .column("markers", "marker", ""))
        .containsExactly(matched);
  }

  @Test
  void aSummaryReportQuotesNoCell() throws IOException {
    Path file = spoilt().write(folder);
    String flags = "--markers m_gaps,m_text --formula '~ age' --report ";

    assertThat(Files.readString(screen(file, flags + "full").output().resolve("report.html")))
        .contains("haemolysed");
    assertThat(Files.readString(screen(file, flags + "summary").output().resolve("report.html")))
        .contains("not_a_number; see the problems table")
        .doesNotContain("haemolysed");
  }

  @Test
  void autoRanksAMarkerWithALimitAmongTheOthers() {
    Run run =
        screen(spoilt().write(folder), "--markers m_gaps,m_limit --formula '~ age' --auto")
            .succeeded();

    assertThat(run.column("markers", "estimator || rank", ""))
        .containsExactly("robust1", "ordinal2");
  }

  @Test
  void aLongTableACohortAndSparkGiveTheSame() throws IOException {
    TestCohort cohort = spoilt();
    Path wide = cohort.write(folder);
    Path tests =
        Files.writeString(
            folder.resolve("long.csv"),
            cohort
                .text()
                .lines()
                .skip(1)
                .map(line -> line.split(",", -1))
                .flatMap(
                    cells ->
                        Stream.of("marker," + cells[0], "m_gaps," + cells[4])
                            .map(test -> String.join(",", cells[1], cells[2], cells[3], test)))
                .collect(Collectors.joining("\n", "age,sex,status,test,value\n", "\n")));
    String flags = "--markers marker,m_gaps --formula '~ age' ";
    List<Map<String, Object>> men =
        screen(wide, flags + "--where sex==\"M\"").succeeded().table("markers");

    assertThat(men).hasSize(2);
    assertThat(
            screen(wide, flags + "--by sex").query("markers", "* EXCLUDE sex", "WHERE sex = 'M'"))
        .isEqualTo(men);
    assertThat(
            screen(
                    tests,
                    "--markers value --marker-names test --formula '~ age' --where sex==\"M\"")
                .table("markers"))
        .isEqualTo(men);
    Dataset<Row> rows =
        Cli.spark()
            .read()
            .option("header", true)
            .option("inferSchema", true)
            .csv(wide.toString())
            .where("sex = 'M'");
    MarkerScreen stage =
        new MarkerScreen()
            .with("markers", "marker,m_gaps")
            .with("formula", "~ age")
            .with("statusCol", "status");
    Dataset<Row> found = stage.transform(rows);
    assertThat(found.schema()).isEqualTo(stage.transformSchema(rows.schema()));
    assertThat(found.collectAsList())
        .map(row -> row.<Object>getAs("p_value"))
        .isEqualTo(men.stream().map(row -> row.get("p_value")).toList());
    screen(tests, flags).assertRefused("one test in each row", "--marker-names");
  }

  @Test
  void uselessMarkersOfRepeatedVisitsKeepTheSize() {
    RandomGenerator random = new SplittableRandom(3);
    TestCohort cohort =
        new TestCohort(150)
            .with("id", i -> i / 3)
            .with("status", i -> i / 3 % 2)
            .with("age", i -> 20 + i / 3 * 7 % 40 + 15 * (i / 3 % 2));
    for (int marker = 0; marker < 1000; marker++) {
      double[] own = random.doubles(50, 0, 3).toArray();
      cohort.with(
          "g" + marker,
          i ->
              0.04 * (i / 3 * 7 % 40 + 15 * (i / 3 % 2))
                  + own[i / 3]
                  + Math.exp(random.nextGaussian()) / 3);
    }
    Path file = cohort.write(folder);
    ToDoubleFunction<String> size =
        flags ->
            (double)
                screen(file, "--markers 'g*' --formula '~ age' " + flags)
                    .column("markers", "avg((p_value < 0.05)::int)", "")
                    .get(0);

    assertThat(size.applyAsDouble("--cluster id")).isBetween(0.03, 0.07);
    assertThat(size.applyAsDouble("")).isGreaterThan(0.15);
  }

  @Test
  void markersInRowsAndOtherMistakesAreNamed() throws IOException {
    Path turned =
        Files.writeString(
            folder.resolve("turned.csv"), "gene,p1,p2,p3\ngene_1,1,2,3\ngene_2,4,5,6\n");
    screen(turned, "--markers 'gene_*' --formula '~ age'")
        .assertRefused("markers in rows and people in columns", "Transpose");
    screen(Fixtures.EXAMPLE, "--markers 'gene_*' --formula '~ age'")
        .assertRefused("'gene_*'", "no free column matches");
    screen(Fixtures.EXAMPLE, "--markers age --formula '~ age'")
        .assertRefused("'age' is named by another flag too");
    screen(Fixtures.EXAMPLE, "--markers bmi --formula 'bmi ~ age'")
        .assertRefused("must start with '~'");
  }
}
