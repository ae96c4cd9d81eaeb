package io.robroc.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.robroc.settings.Decimals;
import io.robroc.testing.Duck;
import io.robroc.testing.Fixtures;
import io.robroc.testing.Run;
import io.robroc.testing.TestCohort;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a page draws and says is what the tables have. */
class PageTruthTest extends InBrowser {
  private Run example(String flags) {
    Run run =
        Run.fit(Fixtures.EXAMPLE, "--status status --formula 'marker ~ age' " + flags, folder);
    browser.open(run);
    return run;
  }

  private static double number(Run run, String table, String column, String rest) {
    return (double) run.column(table, column, rest).get(0);
  }

  private double area(String chart) {
    double[] xs = browser.drawn(chart, 0, 0);
    double[] ys = browser.drawn(chart, 0, 1);
    return IntStream.range(1, xs.length)
        .mapToDouble(k -> (xs[k] - xs[k - 1]) * (ys[k] + ys[k - 1]) / 2)
        .sum();
  }

  @Test
  void ratingsHaveTheirWordsTheirAreaAndTheirRealRate() {
    List<String> words = List.of("none", "mild", "moderate", "severe");
    Run run =
        new TestCohort(400)
            .with("marker", i -> words.get(Math.min(3, i * 37 % 101 / 32 + i % 2 * (i / 2 % 3))))
            .fit(
                "--formula 'marker ~ age' --status status --marker-levels none,mild,moderate,severe"
                    + " --at age=30,50,60",
                folder);
    browser.open(run);
    String at = "WHERE age = 50 AND fpf = 0.1";

    assertThat(area("roc"))
        .isCloseTo(number(run, "summary", "auc", "WHERE age = 50"), within(1e-4));
    assertThat(area("adjusted")).isCloseTo(number(run, "adjusted", "auc", ""), within(1e-3));
    assertThat(browser.labels("threshold")).containsAll(words);
    assertThat(browser.cells("results").subList(1, 3))
        .map(row -> row.get(1))
        .containsExactly(
            words.get((int) number(run, "roc", "threshold", at) - 1),
            Decimals.fixed(number(run, "roc", "fpf_all_rows", at), 3));
  }

  @Test
  void aTiedMarkerWithoutCovariatesHasItsAreaToo() {
    Run run =
        new TestCohort(200)
            .with("marker", i -> i * 37 % 101 / 25 + i % 2)
            .fit("--formula 'marker ~ 1' --status status --estimator classical", folder);
    browser.open(run);

    assertThat(area("roc")).isCloseTo(number(run, "summary", "auc", ""), within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({"higher, 1", "lower, -1"})
  void theRejectedAreRowsWithTheMarkersOwnSign(String direction, int sign) {
    Run run = example("--direction " + direction);
    String healthy = "WHERE \"group\" = 'healthy' ORDER BY 1";

    assertThat(browser.drawn("qq-healthy", 0, 1).length).isLessThan(400);
    assertDrawn("qq-healthy", 1, 1, run.column("outliers", sign + " * residual", healthy));
    assertThat(browser.cells("outliers"))
        .map(row -> row.get(4))
        .isEqualTo(
            run.column("outliers", sign + " * residual", "ORDER BY abs(residual) DESC").stream()
                .map(size -> Decimals.fixed((double) size, 2))
                .toList());
    assertThat(browser.cells("outliers").get(0).get(4)).doesNotStartWith("-");
  }

  @Test
  void shadingEndsWhereTheDataBeginAndAxesAreRound() {
    example("--at age=7.5:97.5:22.5 --bootstrap 39 --estimator robust,kernel");
    Map<String, Object> range =
        Duck.query(
                "SELECT max(low) AS low, min(high) AS high FROM (SELECT min(age) AS low, max(age)"
                    + " AS high FROM '"
                    + Fixtures.EXAMPLE
                    + "' GROUP BY status)")
            .get(0);

    assertThat(
            (List<?>)
                browser.option("auc", "o.series[0].markArea.data.flat().map(end => end.xAxis)"))
        .map(end -> ((Number) end).doubleValue())
        .containsExactly(7.5, (Double) range.get("low"), (Double) range.get("high"), 97.5);
    assertThat(browser.labels("auc"))
        .contains("20", "1")
        .doesNotContain("7.5", "97.5")
        .noneMatch(label -> label.startsWith("1."));
    assertThat((List<?>) browser.script("return DATA.offered.map(name => STYLES[name].color)"))
        .doesNotHaveDuplicates();
    assertThat(
            browser.script(
                "return [...document.querySelectorAll('#auc [fill-opacity=\"0.14\"]')].map(e =>"
                    + " e.getAttribute('fill'))"))
        .isEqualTo(List.of(browser.script("return STYLES.robust.color")));
  }

  @Test
  void allThatWasAskedForIsInTheTableAtTheChosenFraction() {
    Run run =
        example(
            "--at age=40,60 --estimator robust --threshold 105 --prevalence 0.2 --cost-ratio 3"
                + " --tpf 0.8,0.9 --partial-auc fpf:0.2");
    browser.choose("fpf", "0.05");
    browser.choose("target", "0.9");
    browser.choose("at-0", "40");
    Map<String, String> shown =
        browser.cells("results").stream()
            .collect(Collectors.toMap(row -> row.get(0), row -> row.get(1)));
    String at = "WHERE age = 40";

    assertThat(shown)
        .containsEntry(
            "Threshold for a false positive fraction of 5%",
            Decimals.brief(number(run, "roc", "threshold", at + " AND fpf = 0.05")))
        .containsEntry(
            "Threshold for a sensitivity of 90%",
            Decimals.brief(number(run, "thresholds", "threshold", at + " AND tpf = 0.9")))
        .containsEntry(
            "Best threshold for the costs",
            Decimals.brief(number(run, "summary", "best_threshold", at)))
        .containsEntry(
            "Partial AUC for false positive fractions up to 0.2",
            Decimals.fixed(number(run, "summary", "partial_auc", at), 3))
        .containsEntry(
            "Positive predictive value of marker above 105",
            Decimals.fixed(number(run, "accuracy", "ppv", at), 3));
    assertThat(browser.cells("npv-numbers"))
        .map(row -> row.get(1))
        .isEqualTo(
            run.column("accuracy", "npv", "").stream()
                .map(share -> Decimals.fixed((double) share, 3))
                .toList());
  }

  @Test
  void cohortsShareTheirValuesAndTheChoicesStay() throws InterruptedException {
    String name = "the very long name of a university teaching hospital ";
    Run run =
        new TestCohort(1600)
            .with("site", i -> i < 4 ? "a small one" : name + i / 200)
            .with("age", i -> 20 + i / 200 + i / 2 * 11 % (37 + 5 * (i / 200)))
            .fit(TestCohort.FLAGS + " --by site --auto", folder);
    browser.open(run);
    browser.choose("at-0", "40");
    browser.choose("at-1", "M");
    browser.choose("fpf", "0.2");
    browser.choose("cohort", "site '" + name + "5'");

    assertThat(browser.text("#cohort option").lines()).hasSize(6);
    assertThat(browser.text("h2")).contains("Results at age 40, sex M");
    assertThat(browser.cells("side-by-side"))
        .map(row -> row.get(3))
        .isEqualTo(
            run
                .column(
                    "roc",
                    "threshold",
                    "WHERE age = 40 AND sex = 'M' AND fpf = 0.2 AND site < '"
                        + name
                        + "6' ORDER BY site, estimator DESC")
                .stream()
                .map(value -> Decimals.brief((double) value))
                .toList());
    assertThat(String.join("", browser.labels("forest")).replace(" ", ""))
        .contains(name.replace(" ", "") + "7");
    assertThat(
            browser.inLayout(
                false,
                "[...document.querySelectorAll('#choices td')].every(cell =>"
                    + " cell.getBoundingClientRect().right <= 375)"))
        .isEqualTo(true);
    assertThat(browser.hover("auc")).isNotEmpty();
    assertThat(
            browser.inLayout(
                true, "[...document.querySelectorAll('.tip')].some(tip => tip.offsetHeight > 0)"))
        .isEqualTo(false);
    assertThat(browser.inLayout(true, "document.getElementById('auc-numbers').offsetHeight > 0"))
        .isEqualTo(true);
  }
}
