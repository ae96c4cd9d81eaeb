package io.robroc.estimator.bayes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.robroc.api.RocFit;
import io.robroc.cli.Cli;
import io.robroc.spark.SparkEngine;
import io.robroc.spark.ml.RobustRoc;
import io.robroc.testing.Close;
import io.robroc.testing.Duck;
import io.robroc.testing.Fixtures;
import io.robroc.testing.Run;
import io.robroc.testing.TestCohort;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BayesTest {
  private static final Path REFERENCE = Fixtures.REFERENCE.resolve("bayes");
  private static final String BAYES =
      "--status status --estimator bayes --fpf 0.05,0.1,0.2,0.5 --report none ";
  private static final String SHORT =
      "--formula 'marker ~ age + sex' --at age=30,50 --draws 400 --burn-in 100 --chains 2 ";

  @TempDir private Path folder;

  /** Within an absolute and a relative agreement. */
  private static void assertAgrees(
      Run run,
      Path reference,
      String table,
      List<String> columns,
      double absolute,
      double relative) {
    List<Map<String, Object>> expected = Duck.csv(reference.resolve(table + ".csv"));
    List<Map<String, Object>> actual = run.table(table);
    assertThat(actual).hasSameSizeAs(expected);

    for (int i = 0; i < expected.size(); i++) {
      for (String column : columns) {
        double wanted = Duck.number(expected.get(i), column);

        assertThat(Duck.number(actual.get(i), column))
            .as("%s of %s", column, expected.get(i))
            .isCloseTo(wanted, within(absolute + relative * Math.abs(wanted)));
      }
    }
  }

  private static void assertAsIn(
      Path reference, Run run, double absolute, double relative, double ends) {
    assertThat(run.succeeded().warned()).doesNotContain("bayes fit");
    assertAgrees(run, reference, "summary", List.of("auc"), 0.02, 0);
    assertAgrees(run, reference, "summary", List.of("auc_lower", "auc_upper"), 0.04, 0);
    assertAgrees(run, reference, "roc", List.of("tpf"), 0.02, 0);
    assertAgrees(run, reference, "roc", List.of("tpf_lower", "tpf_upper"), 0.04, 0);
    assertAgrees(run, reference, "roc", List.of("threshold"), absolute, relative);
    assertAgrees(
        run,
        reference,
        "roc",
        List.of("threshold_lower", "threshold_upper"),
        ends * absolute,
        ends * relative);
    assertAgrees(run, reference, "fits", List.of("waic"), 4, 0);
    assertAgrees(run, reference, "fits", List.of("lpml"), 2, 0);
  }

  @Test
  void asRocnregOnBimodalDiseased() {
    assertAsIn(
        REFERENCE.resolve("synthetic"),
        Run.fit(
            REFERENCE.resolve("input.csv"),
            BAYES + "--formula 'marker ~ bs(x, df = 3)' --at x=-0.8,-0.4,0,0.4,0.8",
            folder),
        0.03,
        0,
        2);
  }

  @Test
  void asRocnregOnTheDiabetesData() {
    assertAsIn(
        Fixtures.shared("reference/bayes/diabetes"),
        Run.fit(
            Fixtures.shared("data/diabetes.csv"),
            BAYES + "--formula 'log(glucose) ~ bs(age, df = 3)' --at age=30:70:10",
            folder),
        0,
        0.01,
        3);
  }

  @Test
  void neitherTheOrderOfRowsNorTheTasksChangeABit() throws IOException {
    List<String> lines = new ArrayList<>(new TestCohort().text().lines().toList());
    Collections.reverse(lines.subList(1, lines.size()));
    Path reversed = Files.write(folder.resolve("reversed.csv"), lines);
    Run usual = new TestCohort().fit(BAYES + SHORT, folder).succeeded();
    Run onSpark =
        Run.on(
            new SparkEngine(Cli.spark()),
            "fit --input " + reversed + " --strategy distributed " + BAYES + SHORT,
            folder.resolve("spark"));
    for (String table : List.of("roc", "summary", "fits")) {
      assertThat(onSpark.succeeded().table(table)).isEqualTo(usual.table(table));
    }
    Close.assertRows(onSpark.table("adjusted"), usual.table("adjusted"), 1e-12);
    assertThat(new TestCohort().fit(BAYES + SHORT + "--seed 2", folder).table("summary"))
        .isNotEqualTo(usual.table("summary"));
  }

  @Test
  void theOriginAndUnitsOfACovariateChangeNothing() {
    String flags =
        BAYES + "--formula 'marker ~ age * sex + I(age^2)' --draws 200 --burn-in 50 --at age=";
    Close.assertRows(
        new TestCohort()
            .with("age", i -> 2000 + 12 * (20 + i / 2 * 7 % 50))
            .fit(flags + "2360", folder)
            .succeeded()
            .query("summary", "auc, auc_lower", ""),
        new TestCohort().fit(flags + "30", folder).query("summary", "auc, auc_lower", ""),
        1e-6);
  }

  @Test
  void everyFigureLiesWithinItsLimitsAtTheLevelAskedFor() {
    String flags =
        BAYES
            + SHORT
            + "--tpf 0.9 --partial-auc tpf:0.8 --threshold 21 --prevalence 0.3 --cost-ratio 2"
            + " --direction lower --diseased 0 --transform log";
    Run wide = new TestCohort().fit(flags, folder).succeeded();
    Run narrow = new TestCohort().fit(flags + " --level 0.8", folder).succeeded();
    for (String table : List.of("roc", "summary", "thresholds", "accuracy", "adjusted")) {
      Map<String, Object> outer = wide.table(table).get(0);
      Map<String, Object> inner = narrow.table(table).get(0);
      assertThat(outer.keySet())
          .filteredOn(column -> column.endsWith("_lower"))
          .isNotEmpty()
          .allSatisfy(
              column -> {
                String name = column.replace("_lower", "");
                assertThat(
                        List.of(
                            Duck.number(outer, column),
                            Duck.number(inner, column),
                            Duck.number(outer, name),
                            Duck.number(inner, name + "_upper"),
                            Duck.number(outer, name + "_upper")))
                    .as(name)
                    .isSorted()
                    .doesNotHaveDuplicates();
              });
    }
  }

  @Test
  void besideABootstrapEachEstimatorKeepsItsOwnIntervals() throws IOException {
    String flags = "--status status --fpf 0.1 ";
    Run both =
        new TestCohort()
            .fit(flags + SHORT + "--estimator bayes,classical --bootstrap 39", folder)
            .succeeded();
    Run bayes = new TestCohort().fit(flags + SHORT + "--estimator bayes", folder);
    Run classical =
        new TestCohort()
            .fit(
                flags
                    + "--formula 'marker ~ age + sex' --at age=30,50 --estimator classical"
                    + " --bootstrap 39",
                folder);
    Close.assertRows(
        both.query("summary", "*", "WHERE estimator = 'bayes'"), bayes.table("summary"), 0);
    Close.assertRows(
        both.query("summary", "*", "WHERE estimator = 'classical'"), classical.table("summary"), 0);
    assertThat(both.table("tests")).isEqualTo(classical.table("tests"));
    assertThat(both.column("fits", "interval_method", "WHERE \"group\" = 'healthy'"))
        .containsExactly("posterior quantiles", "percentile bootstrap");
    assertThat(Files.readString(both.output().resolve("report.html")))
        .contains("95% credible limits", "R-hat");
  }

  @Test
  void cohortsAreFittedScoredAndValidated() {
    Path input = new TestCohort(400).with("site", i -> i / 100).write(folder);
    Run fit =
        Run.fit(input, BAYES + SHORT + "--by site --auto --cross-validate 2", folder).succeeded();
    assertThat(fit.column("fits", "count(waic)", "")).containsExactly(8L);
    assertThat(fit.column("choices", "reason", "WHERE setting = 'scale-formula'"))
        .containsOnly("an estimator takes no other");
    Run scores = Run.score(fit.output(), input, "--fpf 0.1").succeeded();
    assertThat(
            scores.column(
                "scores",
                "count(*)",
                "WHERE positive = (marker::DOUBLE > threshold) AND auc IS NOT NULL"))
        .containsExactly(400L);

    Run.of(
            "validate --model " + fit.output() + " --status status --input " + input,
            folder.resolve("validated"))
        .succeeded();
  }

  @Test
  void theJavaApiAndThePipelineGiveTheFiguresOfTheTables() {
    Map<String, String> settings =
        Map.of("estimator", "bayes", "draws", "200", "burn-in", "50", "chains", "2");
    Map<String, Object> row =
        Run.fit(
                Fixtures.EXAMPLE,
                BAYES + "--formula 'marker ~ age' --at age=50 --draws 200 --burn-in 50 --chains 2",
                folder)
            .succeeded()
            .table("roc")
            .get(1);
    RocFit fit = RocFit.of("marker ~ age", Fixtures.exampleSubjects(), settings);
    assertThat(fit.tpf(Map.of("age", 50), 0.1)).isEqualTo(row.get("tpf"));
    RobustRoc stage = new RobustRoc().setStatusCol("status").setFormula("marker ~ age");
    stage
        .with(stage.estimator(), "bayes")
        .with(stage.fpf(), 0.1)
        .with(stage.getParam("draws"), 200L)
        .with(stage.getParam("burnIn"), 50L)
        .with(stage.getParam("chains"), 2L);
    Row scored =
        stage
            .fit(Fixtures.exampleDataset())
            .transform(Fixtures.exampleDataset().limit(1).selectExpr("marker", "50 AS age"))
            .first();
    assertThat(scored.<Double>getAs("threshold")).isEqualTo(row.get("threshold"));
  }

  @Test
  void aSweepScoresItsCurvesAndItsLimits() throws IOException {
    String sweep =
        Fixtures.SMALL_SWEEP
            + "estimator = bayes\ndraws = 200\nburn-in = 100\nchains = 2\nlevel = 0.9\n";
    Map<String, Object> summary =
        Run.simulate(sweep, "--replications 30", folder).succeeded().table("summary").get(0);
    assertThat(Duck.number(summary, "mse")).isLessThan(0.03);
    assertThat(Duck.number(summary, "auc_coverage")).isBetween(0.75, 1.0);
    Run.simulate(sweep.replace("n = 40", "n = 20001"), "", folder)
        .assertRefused("at most 20,000 rows");
  }

  @Test
  void doubtfulFitsAreSaid() {
    assertThat(
            Run.fit(
                    REFERENCE.resolve("input.csv"),
                    BAYES + "--formula 'marker ~ bs(x, df = 3)' --at x=0 --draws 200 --burn-in 0",
                    folder)
                .warned())
        .contains("mixed poorly", "--draws");
    assertThat(
            new TestCohort()
                .with("marker", i -> 20 + i / 2 * 7 % 50 + i % 2 + i % 7 / 3.0)
                .fit(BAYES + SHORT, folder)
                .warned())
        .contains("comes from its prior");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "fit --formula marker~age --bootstrap 99 | has credible limits",
        "compare --formula marker~age --against sex | Use robust or classical",
        "fit --formula marker~age --cluster sex --cross-validate 2 | cannot take --cluster",
        "fit --formula marker~age --sample-weight age | cannot take --sample-weight",
        "fit --formula marker~age --scale-formula ~age | cannot take --scale-formula",
        "fit --formula marker~0+age | with its intercept",
        "fit --formula marker~a*exp(b*age) --start a=1,b=0 | a linear formula",
        "fit --formula marker~age+I(2*age) | collinear"
      })
  void whatItCannotDoIsRefused(String line, String message) {
    Run.of(line + " " + BAYES + "--input " + new TestCohort().write(folder), folder.resolve("out"))
        .assertRefused(message);
  }

  @Test
  void tooManyRowsAreRefused() {
    new TestCohort(40_002)
        .fit(BAYES + SHORT, folder)
        .assertRefused("at most 20,000 rows", "20,001", "--estimator robust");
  }
}
