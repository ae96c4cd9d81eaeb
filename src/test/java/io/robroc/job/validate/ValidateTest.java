package io.robroc.job.validate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.robroc.analysis.Analysis;
import io.robroc.analysis.CohortModel;
import io.robroc.calibration.Validation;
import io.robroc.calibration.Verdict;
import io.robroc.data.Block;
import io.robroc.data.Rows;
import io.robroc.data.Tasks;
import io.robroc.formula.Covariate;
import io.robroc.roc.ByGroup;
import io.robroc.roc.Group;
import io.robroc.sampling.Freedom;
import io.robroc.settings.Settings;
import io.robroc.settings.Wording;
import io.robroc.testing.Close;
import io.robroc.testing.Duck;
import io.robroc.testing.Fixtures;
import io.robroc.testing.Run;
import io.robroc.testing.TestCohort;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValidateTest {
  @TempDir private Path folder;

  private Run validate(Path model, Path input, String flags) {
    return Run.of(
        "validate --model " + model + " --input " + input + " --status status " + flags,
        folder.resolve("validated-" + UUID.randomUUID()));
  }

  private Path example(String columns, String rest) {
    Path file = folder.resolve(UUID.randomUUID() + ".csv");
    Duck.copy(
        "SELECT * REPLACE (" + columns + ") FROM '" + Fixtures.EXAMPLE + "' " + rest, file, "");
    return file;
  }

  @ParameterizedTest
  @CsvSource({
    "local, robust, ''",
    "distributed, classical, --transform log",
    "local, robust, --direction lower"
  })
  void itEqualsCountsOfTheScores(String strategy, String estimator, String flags)
      throws IOException {
    Path model =
        Run.fit(
                Fixtures.EXAMPLE,
                TestCohort.FLAGS + " --by site --where 'id <= 350' " + flags,
                folder)
            .succeeded()
            .output();
    Path later =
        example(
            "if(id = 400, 'X', sex) AS sex, if(id = 401, 'inf', marker::VARCHAR) AS marker, if(id ="
                + " 402, 'S9', site) AS site",
            "WHERE id > 350");
    Run run = validate(model, later, "--fpf 0.1,0.3 --strategy " + strategy).succeeded();
    String scores =
        "'"
            + Run.score(model, later, "--fpf 0.3 --estimator " + estimator).succeeded().output()
            + "/scores.parquet/*.parquet'";

    String own = "WHERE fpf = 0.3 AND estimator = '" + estimator + "'";
    Close.assertRows(
        run.query("performance", "*", own),
        Duck.query(
            "SELECT site, avg(positive::INT) FILTER (status = '1') AS sensitivity, 1 -"
                + " avg(positive::INT) FILTER (status = '0') AS specificity, 1 - avg(placement)"
                + " FILTER (status = '1') AS auc, count(z) FILTER (status = '0') AS n_healthy FROM "
                + scores
                + " WHERE z IS NOT NULL GROUP BY site ORDER BY site"),
        1e-12);
    Close.assertRows(
        run.query("performance", "*", own),
        Duck.query(
            "SELECT d.site, avg((1 + sign(h.placement - d.placement)) / 2) AS auc_local FROM "
                + scores
                + " d, "
                + scores
                + " h WHERE d.status = '1' AND h.status = '0' AND d.site = h.site GROUP BY ALL"
                + " ORDER BY 1"),
        1e-12);
    Close.assertRows(
        run.query("calibration", "*", own + " AND stratum = 'sex = M'"),
        Duck.query(
            "SELECT site, avg(positive::INT) AS flagged FROM "
                + scores
                + " WHERE status = '0' AND sex = 'M' AND z IS NOT NULL GROUP BY ALL ORDER BY 1"),
        1e-12);
    assertThat(run.json("run.json").at("/rows_left_out/not_scored").asInt()).isEqualTo(3);
    assertThat(run.warned())
        .contains("site 'S9': the model has no such cohort", "that the model cannot score");
  }

  private static ByGroup<Rows> sample(
      RandomGenerator random, int size, double shift, double outliers) {
    return ByGroup.of(
        group -> {
          double[] ages = random.doubles(size, 20, 80).toArray();
          return Rows.of(
              new Block(
                  Arrays.stream(ages)
                      .map(
                          age ->
                              shift
                                  + age / 20
                                  + (group == Group.HEALTHY ? 0 : 1.5)
                                  + random.nextGaussian()
                                  + (random.nextDouble() < outliers ? 12 : 0))
                      .toArray(),
                  new double[][] {ages}));
        });
  }

  @ParameterizedTest
  @CsvSource({
    "100, 2000, 0, 0",
    "500, 100, 0, 0",
    "500, 500, 0, 0.05",
    "2000, 2000, 0, 0",
    "500, 500, 0.5, 0",
    "500, 500, -0.5, 0"
  })
  void itWarnsOfAShiftedAssayAndSeldomOtherwise(
      int fitted, int later, double shift, double outliers) {
    RandomGenerator random = new SplittableRandom(1);
    Analysis analysis =
        Analysis.read(Settings.ofFlags(Map.of("formula", "marker ~ age", "estimator", "robust")));
    double warned =
        IntStream.range(0, 1000)
                .filter(
                    run ->
                        Validation.of(
                                    CohortModel.fit(
                                        analysis,
                                        List.of(Covariate.numeric("age")),
                                        sample(random, fitted, 0, outliers),
                                        run,
                                        Tasks.HERE),
                                    analysis.estimators().get(0),
                                    sample(random, later, shift, outliers),
                                    new double[] {0.01, 0.05, 0.1, 0.2},
                                    ByGroup.of(
                                        group ->
                                            new Freedom(later, Double.POSITIVE_INFINITY, 1, 1)),
                                    0.95)
                                .ofRates()
                                .outcome()
                            == Verdict.Outcome.FAILS)
                .count()
            / 1000.0;

    assertThat(warned).isBetween(shift == 0 ? 0 : 0.9, shift == 0 ? 0.05 : 1);
  }

  @Test
  void itTakesADesign() {
    Path model =
        Run.fit(Fixtures.EXAMPLE, TestCohort.FLAGS + " --estimator classical", folder).output();
    Path copies = example("1 + id % 3 AS bmi", ", range(3) t(k) WHERE k <= id % 3");
    Function<String, List<Map<String, Object>>> ofCopies =
        flags -> validate(model, copies, "--fpf 0.2 " + flags).succeeded().table("performance");
    Run weighted =
        validate(model, example("1 + id % 3 AS bmi", ""), "--fpf 0.2 --sample-weight bmi")
            .succeeded();

    Close.assertRows(
        ofCopies.apply(""),
        weighted.query("performance", "sensitivity, specificity, auc, auc_local", ""),
        1e-12);
    for (String column : List.of("sensitivity", "specificity", "auc", "auc_local")) {
      ToDoubleFunction<List<Map<String, Object>>> width =
          rows ->
              Duck.number(rows.get(0), column + "_upper")
                  - Duck.number(rows.get(0), column + "_lower");
      double expected = width.applyAsDouble(weighted.table("performance"));
      // Copies count as 2.33 times their subjects would, and 64 lots give a width to 9%.
      assertThat(width.applyAsDouble(ofCopies.apply("")) / expected).as(column).isBetween(0.6, 0.7);
      assertThat(
              width.applyAsDouble(ofCopies.apply("--cluster id --strategy distributed")) / expected)
          .as(column)
          .isBetween(0.75, 1.3);
      assertThat(
              width.applyAsDouble(ofCopies.apply("--level 0.5"))
                  / width.applyAsDouble(ofCopies.apply("")))
          .as(column)
          .isCloseTo(0.6745 / 1.96, within(0.005));
    }
  }

  @Test
  void itSaysWhatFails() throws IOException {
    Path model = Run.fit(Fixtures.EXAMPLE, TestCohort.FLAGS, folder).output();
    Run shifted = validate(model, example("marker + 8 AS marker", ""), "").succeeded();

    assertThat(shifted.column("problems", "code", "")).containsExactly("not_transportable");
    assertThat(shifted.json("run.json").get("verdict").asText())
        .startsWith("The thresholds do not carry over.");
    validate(model, example("lower(sex) AS sex", ""), "")
        .assertRefused("nothing could be validated", "the model's levels");
  }

  @Test
  void itJudgesTheSeparationTooAndPassesNoSmallCohort() {
    Path model = Run.fit(Fixtures.EXAMPLE, TestCohort.FLAGS, folder).output();
    Run same = validate(model, Fixtures.EXAMPLE, "--fpf 0.1").succeeded();
    assertThat(same.column("performance", "verdict", "WHERE estimator = 'robust'"))
        .containsOnly("holds");
    assertThat(same.warnings()).isEmpty();

    // Only the healthy are kept, and a third of them are called diseased.
    Run useless =
        validate(model, example("(id % 3 = 0)::INT AS status", "WHERE status = 0"), "--fpf 0.1");
    assertThat(useless.column("problems", "code", ""))
        .contains("accuracy_fell")
        .doesNotContain("not_transportable");

    Run small = validate(model, Fixtures.EXAMPLE, "--where 'id <= 40'");
    assertThat(small.column("performance", "verdict", "")).containsOnly("cannot_tell");
    assertThat(small.column("problems", "code", "")).containsOnly("rows_filtered", "cannot_tell");

    Path staged =
        Run.fit(
                Fixtures.EXAMPLE,
                TestCohort.FLAGS + " --formula-diseased '~ age + sex + site + bmi'",
                folder)
            .output();
    Function<Run, Double> expected =
        run -> (Double) run.column("performance", "auc_expected", "").get(0);
    assertThat(expected.apply(validate(staged, Fixtures.EXAMPLE, "")))
        .isBetween(0.5, expected.apply(same));
  }

  @ParameterizedTest
  @CsvSource({"higher, '', >, local", "lower, --inclusive, <=, distributed"})
  void itCountsAtAFixedThreshold(
      String direction, String inclusive, String passes, String strategy) {
    Path input = example("round(marker) AS marker, 1 + id % 3 AS bmi", "");
    Path model =
        Run.fit(input, TestCohort.FLAGS + " --estimator classical --direction " + direction, folder)
            .output();
    String flags = "--threshold 105 --prevalence sample --strategy " + strategy + " " + inclusive;
    Run run = validate(model, input, flags + " --sample-weight bmi").succeeded();
    Close.assertRows(
        run.table("accuracy"),
        Duck.query(
            "SELECT count(*) FILTER (ill AND hit) AS tp, count(*) FILTER (hit AND NOT ill) AS fp,"
                + " count(*) FILTER (ill AND NOT hit) AS fn, count(*) FILTER (NOT (ill OR hit)) AS"
                + " tn, sum(bmi) FILTER (ill AND hit) / sum(bmi) FILTER (ill) AS sensitivity,"
                + " sum(bmi) FILTER (ill AND hit) / sum(bmi) FILTER (hit) AS ppv FROM (SELECT bmi,"
                + " status = 1 AS ill, marker "
                + passes
                + " 105 AS hit FROM '"
                + input
                + "')"),
        1e-12);

    // With the sample's prevalence, a predictive value is a share of the positives, and about as
    // uncertain.
    Map<String, Object> row = validate(model, input, flags).table("accuracy").get(0);
    double ppv = Duck.number(row, "ppv");
    double error = Math.sqrt(ppv * (1 - ppv) / (Duck.number(row, "tp") + Duck.number(row, "fp")));
    assertThat((Duck.number(row, "ppv_upper") - Duck.number(row, "ppv_lower")) / (2 * 1.96 * error))
        .isBetween(0.95, 1.15);
  }

  @ParameterizedTest
  @CsvSource({
    "marker, lower, fails, does worse than chance",
    "bmi, higher, cannot_tell, a pass needs a lower limit of 0.500"
  })
  void aMarkerThatNeverSeparatedDoesNotPass(
      String marker, String direction, String verdict, String words) throws IOException {
    String flags = "--formula '%s ~ age' --status status --estimator robust --direction %s";
    Path model = Run.fit(Fixtures.EXAMPLE, flags.formatted(marker, direction), folder).output();
    Run run = validate(model, Fixtures.EXAMPLE, "");

    assertThat(run.column("performance", "verdict", "")).containsOnly(verdict);
    assertThat(run.json("run.json").get("verdict").asText()).contains(words);
  }

  @Test
  void itSaysWhenOutliersRaiseTheShareThatPasses() throws IOException {
    Path input = example("if(id % 10 = 0, 10 * marker, marker) AS marker", "");
    Run fit = Run.fit(input, TestCohort.FLAGS + " --estimator robust --fpf 0.05", folder);
    double flagged = (double) fit.column("roc", "fpf_all_rows", "").get(0);

    assertThat(flagged).isGreaterThan(0.12);
    assertThat(validate(fit.output(), input, "").json("run.json").get("verdict").asText())
        .contains("with them it flagged " + Wording.percent(flagged));
  }

  @Test
  void itAsksForTheClustersThatTheModelHad() {
    Path model = Run.fit(Fixtures.EXAMPLE, TestCohort.FLAGS + " --cluster id", folder).output();

    assertThat(validate(model, Fixtures.EXAMPLE, "").warned()).contains("add --cluster");
    assertThat(validate(model, Fixtures.EXAMPLE, "--cluster id").warned()).isEmpty();
  }
}
