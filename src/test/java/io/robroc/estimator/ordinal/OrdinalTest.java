package io.robroc.estimator.ordinal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.robroc.analysis.Analysis;
import io.robroc.analysis.Cohort;
import io.robroc.data.Block;
import io.robroc.estimator.Estimators;
import io.robroc.estimator.FittedRoc;
import io.robroc.testing.Close;
import io.robroc.testing.Duck;
import io.robroc.testing.Fixtures;
import io.robroc.testing.Run;
import io.robroc.testing.Samples;
import io.robroc.testing.TestCohort;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OrdinalTest {
  private static final String FLAGS =
      "--formula 'marker ~ age' --status status --at age=40,55,70 --fpf 0.05,0.1,0.2,0.5";
  private static final String ORDINAL = FLAGS + " --estimator ordinal";
  private static final Path RATING = Fixtures.REFERENCE.resolve("rating/input.csv");
  private static final Path FLOOR = Fixtures.REFERENCE.resolve("floor/input.csv");
  private static final String WORDS = "['none', 'Mild', 'NA', 'severe', 'critical'][marker::INT]";

  @TempDir private Path folder;

  private Path rewritten(Path source, String marker) {
    Path file = folder.resolve(UUID.randomUUID() + ".csv");
    Duck.copy(
        "SELECT status, age, " + marker + " AS marker FROM " + Duck.csvSource(source), file, "");
    return file;
  }

  @ParameterizedTest
  @CsvSource({
    "rating, --estimator ordinal",
    "floor, --estimator ordinal",
    "rating, --auto",
    "floor, --auto --strategy distributed"
  })
  void itEqualsPolr(String name, String flags) {
    Path reference = Fixtures.REFERENCE.resolve(name);
    Run run = Run.fit(reference.resolve("input.csv"), FLAGS + " " + flags, folder).succeeded();

    Close.assertRows(run.table("roc"), Duck.csv(reference.resolve("roc.csv")), 1e-5);
    Close.assertRows(run.table("summary"), Duck.csv(reference.resolve("summary.csv")), 1e-5);
    assertThat(run.warned()).isEmpty();
  }

  @Test
  void withoutCovariatesItIsTheEmpiricalCurve() {
    Run run =
        Run.fit(
            FLOOR,
            "--formula 'marker ~ 1' --status status --estimator classical,ordinal --partial-auc"
                + " fpf:0.2",
            folder);

    for (String table : List.of("roc", "summary", "adjusted", "calibration")) {
      Close.assertRows(
          run.query(table, "* EXCLUDE (estimator)", "WHERE estimator = 'ordinal'"),
          run.query(table, "* EXCLUDE (estimator)", "WHERE estimator = 'classical'"),
          1e-12);
    }
  }

  @Test
  void aTransformChangesNoBitOfAThreshold() {
    Run logged = Run.fit(FLOOR, ORDINAL + " --transform log --marker-shift 0.7", folder);
    Run plain = Run.fit(FLOOR, ORDINAL, folder);

    assertThat(logged.column("roc", "threshold", ""))
        .isEqualTo(plain.column("roc", "threshold", ""));
    Close.assertRows(logged.table("roc"), plain.table("roc"), 1e-12);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " --auto"})
  void wordsFitAndScoreAsTheirPlaces(String more) {
    Path words = rewritten(RATING, WORDS);
    Run run =
        Run.fit(words, FLAGS + more + " --marker-levels none,mild,NA,severe,critical", folder)
            .succeeded();
    Run numbers = Run.fit(RATING, ORDINAL, folder);

    assertThat(run.table("roc")).isEqualTo(numbers.table("roc"));
    String columns = "placement, threshold, positive, auc";
    assertThat(Run.score(run.output(), words, "").query("scores", columns, ""))
        .isEqualTo(Run.score(numbers.output(), RATING, "").query("scores", columns, ""));
  }

  @Test
  void eachCommandOffersForWordsTheFlagThatItHas() {
    Path numbers = new TestCohort().with("grade", i -> i % 7).write(folder);
    Path words = new TestCohort().with("grade", i -> i % 3 == 0 ? "mild" : "severe").write(folder);
    Path model = Run.fit(numbers, "--formula 'grade ~ age' --status status", folder).output();
    Function<String, Run> run =
        command ->
            Run.of(command + " --status status --input '" + words + "'", folder.resolve("out"));

    run.apply("compare --formula 'marker ~ age' --against grade")
        .assertRefused("with --against-marker-levels");
    for (String command :
        List.of("validate --model '" + model + "'", "screen --markers grade --formula '~ age'")) {
      run.apply(command).assertRefused("'mild' in data row 1", "name it with --na.");
    }
  }

  @Test
  void wordsNeedTheirOrderAndAllOfIt() {
    Path words = rewritten(RATING, WORDS);

    Run.fit(words, ORDINAL, folder).assertRefused("--marker-levels");
    Run.fit(words, FLAGS + " --marker-levels none,mild,severe", folder)
        .assertRefused("'critical'", "data row", "'none', 'mild', 'severe'");
    Run.fit(words, FLAGS + " --marker-levels none,None", folder).assertRefused("different words");
  }

  @ParameterizedTest
  @ValueSource(strings = {" --estimator ordinal", " --auto"})
  void valuesBeyondALimitAreTheEndCategories(String more) {
    // Two lower limits, and a measured value between them.
    Path censored =
        rewritten(
            FLOOR,
            "CASE WHEN marker = 3 THEN ['<4', '<2', '3'][age::INT % 3 + 1] WHEN marker = 30 THEN"
                + " '>29' ELSE marker::VARCHAR END");
    Run run = Run.fit(censored, FLAGS + more, folder).succeeded();
    Run plain = Run.fit(FLOOR, ORDINAL, folder);

    Close.assertRows(run.query("roc", "tpf", ""), plain.query("roc", "tpf", ""), 1e-12);
    assertThat(run.warned())
        .contains("below 4 for its lowest category, and above 29 for its highest");
    String beyond = "WHERE marker::VARCHAR NOT IN ('3', '30')";
    Close.assertRows(
        Run.score(run.output(), censored, "--fpf 0.7")
            .query("scores", "placement, positive", beyond),
        Run.score(
                plain.output(),
                rewritten(
                    FLOOR,
                    "CASE WHEN marker = 3 AND age::INT % 3 = 2 THEN '3' ELSE marker::VARCHAR"
                        + " END"),
                "--fpf 0.7")
            .query("scores", "placement, positive", "WHERE marker <> '3'"),
        1e-12);
  }

  @Test
  void otherEstimatorsStillRefuseSuchValues() {
    Path censored = rewritten(FLOOR, "CASE WHEN marker = 3 THEN '<4' ELSE marker::VARCHAR END");

    Run.fit(censored, FLAGS + " --estimator classical,ordinal", folder)
        .assertRefused("'<4'", "--censored", "ordinal");
    Run classical = Run.fit(FLOOR, FLAGS + " --estimator classical", folder);
    assertThat(
            Run.score(classical.output(), censored, "")
                .column("scores", "problem", "WHERE marker = '<4'"))
        .isNotEmpty()
        .containsOnly("not_a_number: marker");
  }

  @Test
  void aPlainFitOfACoarseMarkerNamesIt() {
    assertThat(Run.fit(FLOOR, FLAGS, folder).warned())
        .contains("43% of the healthy have one value", "--estimator ordinal", "--auto");
  }

  @Test
  void itsIntervalsHoldTheEstimateAndHaveTheWidthOfHanleyAndMcNeil() {
    Run run =
        Run.fit(
            RATING,
            "--formula 'marker ~ 1' --status status --estimator ordinal --bootstrap 999",
            folder);
    Map<String, Object> row = run.table("summary").get(0);
    double auc = Duck.number(row, "auc");
    double variance = (auc / (2 - auc) + 2 * auc * auc / (1 + auc) - 2 * auc * auc) / 400;

    assertThat(auc).isBetween(Duck.number(row, "auc_lower"), Duck.number(row, "auc_upper"));
    assertThat(Duck.number(row, "auc_upper") - Duck.number(row, "auc_lower"))
        .isCloseTo(3.92 * Math.sqrt(variance), withinPercentage(15));
  }

  @Test
  void separatedValuesAreReportedAndAConstantGroupIsFitted() {
    String flags = TestCohort.FLAGS + " --estimator ordinal";
    TestCohort separated = new TestCohort().with("marker", i -> i / 2 % 2 == 0 ? 0 : i % 7);
    TestCohort constant = new TestCohort().with("marker", i -> i % 2 == 0 ? 0 : i / 4 % 2);

    assertThat(separated.fit(flags, folder).warned()).contains("did not converge");
    assertThat((Double) constant.fit(flags, folder).column("adjusted", "auc", "").get(0))
        .isCloseTo(0.75, within(1e-12));
  }

  @Test
  void itRefusesAModelThatItWouldIgnore() {
    Run.fit(FLOOR, ORDINAL + " --scale-formula '~ age'", folder)
        .assertRefused("cannot take --scale-formula");
    Run.fit(FLOOR, ORDINAL + " --eta 3", folder).assertRefused("--eta", "'robust'");
  }

  @Test
  void interpolatedAreasAreWithinTheirBound() {
    Cohort cohort = Samples.cohort(5, 1500, false);
    Analysis analysis = Samples.analysis("y ~ x + sex", "estimator", "ordinal");
    FittedRoc fit = Samples.analyse(analysis, cohort).model().fit(Estimators.byRanks());
    Block rows = cohort.values().filter(row -> row < 100);

    Close.assertClose(
        fit.aucs(rows),
        fit.curves(rows).stream().mapToDouble(curve -> curve.orElseThrow().auc()).toArray(),
        1e-5);
  }

  /**
   * Each group has 20 rows. Grades 1, 2 and 3 hold 10, 6 and 4 healthy, and 1, 7 and 12 diseased.
   */
  @ParameterizedTest
  @CsvSource({"0.5, 2, 0.6, 0.2", "0.9, 1, 0.95, 0.5", "0.99, , 1, 1"})
  void aThresholdReachesItsSensitivity(double asked, Double threshold, double tpf, double fpf) {
    TestCohort cohort =
        new TestCohort(40)
            .with("marker", i -> i % 2 == 0, i -> i < 20 ? 1 : i < 32 ? 2 : 3)
            .with("marker", i -> i % 2 == 1, i -> i < 2 ? 1 : i < 16 ? 2 : 3);
    String flags = "--formula 'marker ~ 1' --status status --tpf " + asked + " --estimator ";
    Map<String, Object> row = cohort.fit(flags + "ordinal", folder).table("thresholds").get(0);

    assertThat(row).containsEntry("threshold", threshold);
    assertThat((double) row.get("tpf_achieved")).isCloseTo(tpf, within(1e-6));
    assertThat((double) row.get("fpf")).isCloseTo(fpf, within(1e-6));
    assertThat(cohort.fit(flags + "classical", folder).warned().contains("a sensitivity of only"))
        .isEqualTo(asked < 0.99);
  }

  /**
   * A fifth of the healthy lie beyond the limit, so the threshold for 10% does and that for 30%
   * does not.
   */
  @ParameterizedTest
  @CsvSource({"higher, >48, 1", "lower, <-48, -1"})
  void aMarkerAndAThresholdBeyondOneLimitHaveNoOrder(String direction, String cell, int sign) {
    Path model =
        new TestCohort()
            .with("marker", i -> i / 2 < 48 ? sign * (1 + i / 2) : cell)
            .fit(
                "--formula 'marker ~ 1' --status status --estimator ordinal --direction "
                    + direction,
                folder)
            .output();
    Path input =
        new TestCohort(3).with("marker", i -> List.of(sign, 90 * sign, cell).get(i)).write(folder);
    String outcome = "coalesce(positive::VARCHAR, problem)";

    assertThat(Run.score(model, input, "--fpf 0.1").column("scores", outcome, ""))
        .containsExactly("false", "beyond_limit: marker", "beyond_limit: marker");
    assertThat(Run.score(model, input, "--fpf 0.3").column("scores", outcome, ""))
        .containsExactly("false", "true", "true");
  }
}
