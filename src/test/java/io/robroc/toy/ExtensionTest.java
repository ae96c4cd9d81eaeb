package io.robroc.toy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.robroc.api.RocFit;
import io.robroc.cli.Cli;
import io.robroc.settings.Decimals;
import io.robroc.spark.ml.RobustRoc;
import io.robroc.testing.Close;
import io.robroc.testing.Duck;
import io.robroc.testing.Fixtures;
import io.robroc.testing.Run;
import io.robroc.testing.TestCohort;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An estimator, a setting and a format that no line of the source names work everywhere. */
class ExtensionTest {
  private static final String POOLED = "--formula 'marker ~ 1' --status status";

  @TempDir private Path folder;

  /** From DuckDB's means and deviations. */
  private static double binormalArea(double stretch) {
    List<Map<String, Object>> groups =
        Duck.query(
            "SELECT avg(marker) AS m, stddev(marker) AS s FROM '"
                + Fixtures.EXAMPLE
                + "' GROUP BY status ORDER BY status");
    return new NormalDistribution(
            Duck.number(groups.get(0), "m"),
            stretch * Math.hypot(Duck.number(groups.get(0), "s"), Duck.number(groups.get(1), "s")))
        .cumulativeProbability(Duck.number(groups.get(1), "m"));
  }

  @Test
  void theSourceDoesNotNameThem() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("src/main"))) {
      // Building the wheel leaves a jar here, whose packed bytes may spell anything.
      assertThat(
              files.filter(Files::isRegularFile).filter(file -> !file.toString().endsWith(".jar")))
          .isNotEmpty()
          .allSatisfy(
              file ->
                  assertThat(file)
                      .content(StandardCharsets.UTF_8)
                      .doesNotContainPattern("(?i)\\btoy"));
    }
  }

  @Test
  void theSettingIsAFlagAndAKeyAndIsStoredWithTheModel() throws IOException {
    Path config = Files.writeString(folder.resolve("fit.conf"), "toy-stretch = 2.0");
    for (String given : List.of("--toy-stretch 2", "--config " + config)) {
      Cli fit =
          Cli.of(
              "fit --input " + Fixtures.EXAMPLE + " " + POOLED + " --estimator toy " + given,
              folder.resolve("out-" + UUID.randomUUID()));
      Close.assertRows(
          fit.result().table("summary"),
          List.of(Map.of("estimator", "toy", "auc", binormalArea(2))),
          1e-9);
      assertThat(fit.out()).contains("toy", Decimals.fixed(binormalArea(2), 3));
      assertThat(fit.result().json("model.json").at("/settings/toy-stretch").asText())
          .isEqualTo("2");
      Close.assertRows(
          Run.score(fit.output(), Fixtures.EXAMPLE, "")
              .succeeded()
              .query("scores", "DISTINCT auc", ""),
          List.of(Map.of("auc", binormalArea(2))),
          1e-9);
    }
    assertThat(Cli.of("fit --help", folder).out())
        .contains("--toy-stretch K", "Multiplies the scales. Default: 1.");
  }

  @Test
  void theSettingIsNeitherIgnoredNorStoredWithoutItsEstimator() throws IOException {
    Run.fit(Fixtures.EXAMPLE, POOLED + " --toy-stretch 2", folder)
        .assertRefused("--toy-stretch", "for the estimators 'toy'");
    assertThat(
            Run.fit(Fixtures.EXAMPLE, POOLED, folder)
                .json("model.json")
                .get("settings")
                .fieldNames())
        .toIterable()
        .contains("eta")
        .doesNotContain("toy-stretch");
  }

  @Test
  void theSettingIsAParameterOfAPipelineAndOfTheJavaApi() throws IOException {
    RobustRoc roc = new RobustRoc().setFormula("marker ~ 1").setStatusCol("status");
    roc.with(roc.estimator(), "toy")
        .with(roc.getParam("toyStretch"), 3.0)
        .save(folder.resolve("stage").toString());
    Dataset<Row> rows = Fixtures.exampleDataset();
    assertThat(
            RobustRoc.load(folder.resolve("stage").toString())
                .fit(rows)
                .transform(rows)
                .first()
                .<Double>getAs("auc"))
        .isCloseTo(binormalArea(3), within(1e-9));
    assertThat(
            RocFit.of(
                    "marker ~ 1",
                    Fixtures.exampleSubjects(),
                    Map.of("estimator", "toy", "toy-stretch", "3"))
                .auc(Map.of()))
        .isCloseTo(binormalArea(3), within(1e-9));
  }

  @Test
  void theSettingIsSweptAndBecomesAColumn() throws IOException {
    Run run =
        Run.simulate(Fixtures.SMALL_SWEEP + "estimator = toy, toy-stretch = [1, 3]", "", folder)
            .succeeded();
    assertThat(run.column("summary", "toy_stretch", "")).containsExactly(1.0, 3.0);
    // The model is true as it is, and three times the scale flattens its curves.
    assertThat(run.column("summary", "abs(auc_bias) < 0.01", "")).containsExactly(true, false);
  }

  @ParameterizedTest
  @ValueSource(strings = {"local", "distributed --subsample 120"})
  void theEstimatorIsComparedAndResampledAsAnEqualOneIs(String strategy) {
    Run run =
        Run.of(
                "compare --input "
                    + Fixtures.EXAMPLE
                    + " --formula 'marker ~ age' --status status --against bmi --at age=40,60 --fpf"
                    + " 0.1 --bootstrap 99 --estimator toy,classical --errors normal --strategy "
                    + strategy,
                folder.resolve("out"))
            .succeeded();
    for (String table : List.of("comparison", "adjusted_comparison", "adjusted")) {
      Close.assertRows(
          run.query(table, "*", "WHERE estimator = 'toy'"),
          run.query(table, "* EXCLUDE (estimator)", "WHERE estimator = 'classical'"),
          1e-7);
    }
    assertThat(run.column("tests", "term", "WHERE estimator = 'toy' AND p_value > 0"))
        .containsExactly("overall", "age");
  }

  @Test
  void theFormatIsFittedAndScoredAndItsFaultsAreTheInputs() throws IOException {
    List<String[]> rows =
        Files.readAllLines(Fixtures.EXAMPLE).stream().map(line -> line.split(",")).toList();
    String text =
        IntStream.range(0, rows.get(0).length)
            .mapToObj(j -> rows.stream().map(row -> row[j]).collect(Collectors.joining(" ")))
            .collect(Collectors.joining("\n", "TOY\n", ""));
    Path file = Files.writeString(folder.resolve("cohort"), text);
    Run fit = Run.fit(file, TestCohort.FLAGS, folder).succeeded();
    assertThat(fit.json("run.json").at("/input/format").asText()).isEqualTo("toy");
    assertThat(fit.table("roc"))
        .isEqualTo(Run.fit(Fixtures.EXAMPLE, TestCohort.FLAGS, folder).table("roc"));
    assertThat(Run.score(fit.output(), file, "").succeeded().table("scores"))
        .isEqualTo(Run.score(fit.output(), Fixtures.EXAMPLE, "").table("scores"));
    Path cut = Files.writeString(folder.resolve("cut"), text.substring(0, text.length() - 100));
    Run.fit(cut, TestCohort.FLAGS, folder).assertRefused("cannot be read");
    Run.score(fit.output(), cut, "").assertRefused("cannot be read");
  }
}
