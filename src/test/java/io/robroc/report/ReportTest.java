package io.robroc.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.robroc.settings.Decimals;
import io.robroc.testing.Fixtures;
import io.robroc.testing.Run;
import io.robroc.testing.TestCohort;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportTest extends InBrowser {
  @Test
  void aFitDrawsItsTables() throws Exception {
    Run run =
        Run.fit(
            Fixtures.EXAMPLE,
            TestCohort.FLAGS + " --id id --at age=10:70:20 --bootstrap 99",
            folder);
    browser.open(run);
    assertThat(browser.text("body"))
        .contains(
            "436 healthy and 164 diseased",
            "rejects 28 healthy and 12",
            "extrapolated where 'age' is 10",
            "--formula 'marker ~ age + sex'",
            "seed 1");
    browser.choose("at-1", "M");
    assertDrawn(
        "auc", 1, 1, run.column("summary", "auc", "WHERE sex = 'M' AND estimator = 'classical'"));
    assertDrawn(
        "threshold",
        0,
        1,
        run.column("roc", "threshold", "WHERE sex = 'M' AND estimator = 'robust' AND fpf = 0.1"));
    assertDrawn(
        "band",
        2,
        1,
        run.column(
            "summary",
            "unnest([auc_band_lower, auc_band_upper])",
            "WHERE sex = 'M' AND estimator = 'robust'"));
    browser.choose("at-0", "30");
    browser.choose("at-1", "F");
    String at = "WHERE sex = 'F' AND age = 30 AND estimator = 'robust'";
    assertDrawn("roc", 0, 1, run.column("roc", "tpf", at));
    assertDrawn("adjusted", 0, 1, run.column("adjusted", "tpf", "WHERE estimator = 'robust'"));
    assertDrawn(
        "heat-robust", 0, 2, run.column("roc", "tpf", "WHERE sex = 'F' AND estimator = 'robust'"));
    assertDrawn(
        "scatter-healthy", 1, 1, run.column("outliers", "marker", "WHERE \"group\" = 'healthy'"));
    assertThat(browser.text("#outliers tbody tr").lines()).hasSize(40);
    assertThat(browser.hover("roc"))
        .contains("False positive fraction: 0.", "robust sensitivity: 0.", "robust threshold: ");

    Object before = browser.script("return document.getElementById('surface-robust').innerHTML");
    browser.drag("surface-robust");
    assertThat(browser.script("return document.getElementById('surface-robust').innerHTML"))
        .isNotEqualTo(before);
    browser.press("auc", "SVG");
    browser.press("auc", "PNG");
    for (int tries = 0;
        tries < 200
            && !(Files.exists(folder.resolve("auc.svg"))
                && Files.exists(folder.resolve("auc.png")));
        tries++) {
      Thread.sleep(50);
    }
    assertThat(folder.resolve("auc.svg"))
        .content(StandardCharsets.UTF_8)
        .contains("<svg", "classical", "AUC, at sex F");
    assertThat(ImageIO.read(folder.resolve("auc.png").toFile()).getWidth()).isGreaterThan(1000);
  }

  @Test
  void aClinicalReportHasFineCurvesAndAccuracy() {
    String flags = TestCohort.FLAGS + " --at age=30,50,70 --where 'id > 9'";
    Run run =
        Run.fit(
            Fixtures.EXAMPLE,
            flags + " --fpf 0.1 --threshold 100,110 --inclusive --bootstrap 39",
            folder);
    Run fine = Run.fit(Fixtures.EXAMPLE, flags + " --fpf 0:1:0.01 --estimator robust", folder);
    browser.open(run);

    assertDrawn("roc", 0, 1, fine.column("roc", "tpf", "WHERE age = 50 AND sex = 'F'"));
    assertDrawn("adjusted", 0, 1, fine.column("adjusted", "tpf", ""));
    browser.choose("fixed", "110");
    List.of("sensitivity", "specificity")
        .forEach(
            name ->
                assertDrawn(
                    name,
                    0,
                    1,
                    run.column(
                        "accuracy",
                        name,
                        "WHERE estimator = 'robust' AND sex = 'F' AND threshold = 110")));
    assertDrawn(
        "qq-diseased",
        1,
        1,
        run.column("outliers", "residual", "WHERE \"group\" = 'diseased' ORDER BY residual"));
    assertThat(
            browser.drawn("qq-diseased", 0, 1).length + browser.drawn("qq-diseased", 1, 1).length)
        .isEqualTo(((Number) run.column("fits", "n", "").get(1)).intValue());
    assertThat(
            browser.script(
                "return [...document.querySelectorAll('figure')].every(f => f.querySelector('svg')"
                    + " && f.querySelector('button').innerText === 'SVG')"))
        .isEqualTo(true);

    String repeated = browser.text("pre").replaceAll("^robroc | --output DIR$", "");
    assertThat(Run.of(repeated, folder.resolve("repeated")).succeeded().table("accuracy"))
        .isEqualTo(run.table("accuracy"));

    browser.open(
        Run.of(
            "validate --model "
                + run.output()
                + " --input "
                + Fixtures.EXAMPLE
                + " --status status --fpf 0.1",
            folder.resolve("validated")));
    assertThat(browser.text("#performance tbody tr").lines()).hasSize(2);
    assertThat(browser.drawn("calibration", 0, 0)).hasSize(6);
  }

  @Test
  void referenceLimitsHaveACentileChartAndAreVerified() {
    String rows = " --status status --input " + Fixtures.EXAMPLE;
    Run run = Run.of("reference --formula 'marker ~ age + sex'" + rows, folder.resolve("limits"));
    browser.open(run);
    browser.choose("at-1", "M");
    assertDrawn(
        "centiles",
        4,
        1,
        run.column(
            "limits", "\"limit\"", "WHERE estimator = 'robust' AND sex = 'M' AND centile = 97.5"));

    browser.workEveryMenu();

    Run tried = Run.of("validate --model " + run.output() + rows, folder.resolve("tried"));
    browser.open(tried);
    assertDrawn(
        "outside", 0, 0, tried.column("verification", "outside", "WHERE estimator = 'robust'"));
  }

  @Test
  void thePageRoundsAsTheTextDoes() {
    browser.open(new TestCohort().fit(TestCohort.FLAGS, folder));
    double[] values = {0.83149, 0.831496, 0.8315, 0.83151, 0.0005, 0.1235, -0.02149999, -0.0215};

    assertThat(
            browser.script(
                "return arguments[0].map((value) => figure(value))",
                ChartData.fractions(Arrays.stream(values))))
        .isEqualTo(Arrays.stream(values).mapToObj(value -> Decimals.fixed(value, 3)).toList());
  }

  @Test
  void choicesAndCalibrationFollowTheCohort() {
    Run run =
        new TestCohort(400)
            .with("site", i -> i / 200)
            .with("marker", i -> i >= 200, i -> i * 7 % 11 / 4 + i % 2)
            .fit(TestCohort.FLAGS + " --by site --auto", folder);
    browser.open(run);

    assertDrawn(
        "calibration",
        1,
        0,
        run.column("calibration", "flagged", "WHERE estimator = 'classical' AND fpf = 0.1"));
    browser.choose("cohort", "site '1'");
    assertThat(browser.text("#choices")).contains("--estimator ordinal");
    assertDrawn(
        "calibration",
        0,
        0,
        run.column("calibration", "flagged", "WHERE estimator = 'ordinal' AND fpf = 0.1"));
  }

  @Test
  void markupInNamesAndLevelsIsText() throws InterruptedException {
    String name = "</script><b>x";
    String level = "<img src=x onerror=alert(1)>";
    browser.open(
        new TestCohort()
            .with(name, i -> level + i / 2 % 2)
            .fit("--formula 'marker ~ `" + name + "`' --status status", folder));
    assertThat(browser.hover("auc")).contains(name + ": " + level);
    assertThat(browser.text("p")).contains(name, level);
    assertThat(browser.script("return document.querySelectorAll('b, img').length")).isEqualTo(0L);
  }

  @Test
  void cohortsHaveAForestPlotAndSayWhatIsLeftOut() {
    Run run =
        new TestCohort(250 * 60)
            .with("site", i -> i / 60)
            .fit(TestCohort.FLAGS + " --by site", folder);
    browser.open(run);
    assertDrawn(
        "forest",
        0,
        0,
        run.column("adjusted", "auc", "WHERE estimator = 'robust' AND fpf = 0.1 AND site < 200"));
    assertThat(browser.text("body")).contains("Of the 250 fitted cohorts", "first 200");
    assertThat(run.output().resolve("report.html").toFile().length()).isLessThan(5_000_000);
  }

  @Test
  void aLargeCohortIsSampled() {
    Run cohort = Run.of("generate --rows 100000", folder.resolve("cohort"));
    Run run =
        Run.fit(
            cohort.output().resolve("cohort.parquet"),
            "--formula 'marker ~ age + sex + bmi' --status status --strategy distributed"
                + " --estimator robust,classical,hybrid --bootstrap 39 --subsample 300",
            folder);
    browser.open(run);
    assertThat(browser.drawn("scatter-healthy", 0, 0)).hasSizeBetween(1350, 1650);
    assertThat(browser.text("body")).contains("are a random sample", "grid points");
    assertThat(run.output().resolve("report.html").toFile().length()).isLessThan(5_000_000);
  }

  @Test
  void aSummaryHasNoPatient() throws IOException {
    TestCohort cohort =
        new TestCohort().withCell("marker", 2, "987.654").with("id", i -> "secret" + i);
    String flags = "--formula 'marker ~ 1' --status status --id id --fpf 0.1,0.5 --report ";
    assertThat(cohort.fit(flags + "full", folder).output().resolve("report.html"))
        .content(StandardCharsets.UTF_8)
        .contains("987.654", "secret2");
    assertThat(cohort.fit(flags + "none", folder).succeeded().output().resolve("report.html"))
        .doesNotExist();
    Run run = cohort.fit(flags + "summary", folder);
    assertThat(Files.readString(run.output().resolve("report.html")))
        .doesNotContain("987.654", "secret");
    browser.open(run);
    assertDrawn("roc", 2, 1, run.column("roc", "tpf", "WHERE estimator = 'robust'"));
  }

  @Test
  void aComparisonDrawsTheDifference() {
    Run run =
        Run.of(
            "compare --input "
                + Fixtures.EXAMPLE
                + " --formula 'marker ~ age' --status status --against bmi --bootstrap 99",
            folder.resolve("out"));
    browser.open(run);
    assertDrawn(
        "auc_second", 0, 1, run.column("comparison", "auc_against", "WHERE estimator = 'robust'"));
    assertDrawn(
        "auc_difference",
        0,
        1,
        run.column("comparison", "difference", "WHERE estimator = 'robust'"));
    assertDrawn(
        "auc_difference",
        2,
        1,
        run.column(
            "comparison",
            "unnest([difference_lower, difference_upper])",
            "WHERE estimator = 'robust'"));
  }

  @ParameterizedTest
  @CsvSource({"'toy', 0, false", "'robust,hybrid,toy', 2, true"})
  void anEstimatorWithoutResidualsIsDrawnToo(String estimators, int series, boolean diagnosed) {
    Run run =
        Run.fit(
            Fixtures.EXAMPLE,
            "--formula 'marker ~ age' --status status --bootstrap 39 --estimator " + estimators,
            folder);
    browser.open(run);
    assertDrawn("auc", series, 1, run.column("summary", "auc", "WHERE estimator = 'toy'"));
    assertThat(browser.text("h2").contains("Diagnostics")).isEqualTo(diagnosed);
    if (diagnosed) {
      assertThat(
              (String)
                  browser.script("return document.getElementById('scatter-healthy').textContent"))
          .contains("robust", "toy")
          .doesNotContain("hybrid");
    }
  }

  @Test
  void aSweepDrawsItsTables() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("sweep.conf"),
            Fixtures.SMALL_SWEEP + "contaminated = [none, both], fraction = 0.1, shift = [4, 8]");
    Run run = Run.of("simulate --config " + file, folder.resolve("out"));
    browser.open(run);
    assertDrawn(
        "shift-mse",
        1,
        1,
        run.column("summary", "mse", "WHERE estimator = 'classical' ORDER BY shift_healthy"));
    assertDrawn(
        "boxplot-robust",
        0,
        1,
        run.column("auc_boxplots", "median", "WHERE estimator = 'robust' AND fraction = 0"));
    assertDrawn("ks", 0, 2, run.column("summary", "ks_median", "WHERE fraction = 0"));
    assertThat(browser.text("#summary"))
        .contains(Decimals.fixed((Double) run.column("summary", "mse", "").get(0), 4));
  }

  @Test
  void credibleLimitsAreDrawnBesideABootstrap() {
    Run run =
        new TestCohort()
            .fit(
                TestCohort.FLAGS
                    + " --at age=30,50 --estimator bayes,robust --draws 200 --burn-in 100"
                    + " --bootstrap 39",
                folder);
    browser.open(run);
    assertThat(browser.text("body"))
        .contains("95% credible limits", "R-hat")
        .doesNotContain("lpml", "waic", "prior_share");
    assertDrawn(
        "auc", 0, 1, run.column("summary", "auc", "WHERE estimator = 'bayes' AND sex = 'F'"));
    browser.workEveryMenu();
    browser.open(
        new TestCohort(240)
            .with("site", i -> i / 120)
            .fit(
                TestCohort.FLAGS
                    + " --by site --at age=30,50 --estimator bayes,robust --draws 200 --burn-in"
                    + " 100",
                folder));
    assertThat(browser.text("body"))
        .contains("95% intervals")
        .doesNotContain("for the whole curve");
  }
}
