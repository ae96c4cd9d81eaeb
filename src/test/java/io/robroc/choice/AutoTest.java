package io.robroc.choice;

import static org.assertj.core.api.Assertions.assertThat;

import io.robroc.api.RocFit;
import io.robroc.cli.Cli;
import io.robroc.testing.Close;
import io.robroc.testing.Fixtures;
import io.robroc.testing.Run;
import io.robroc.testing.TestCohort;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AutoTest {
  private static final String FLAGS =
      "--formula 'marker ~ age' --status status --at age=30,50,70 --fpf 0.05,0.2";
  private static final String AUTO = FLAGS + " --auto";

  @TempDir private Path folder;

  /**
   * The marker is a function of the age, scaled to run from -1 to 1, and of a normal error that
   * disease raises by 1.
   */
  private static TestCohort cohort(int size, DoubleBinaryOperator marker) {
    RandomGenerator random = new SplittableRandom(1);
    return new TestCohort(size)
        .with(
            "marker",
            i ->
                marker.applyAsDouble(
                    (i / 2 * 7 % 50 - 24.5) / 24.5, random.nextGaussian() + i % 2));
  }

  private static TestCohort shape(String name, boolean slips) {
    RandomGenerator random = new SplittableRandom(2);
    DoubleBinaryOperator marker =
        switch (name) {
          case "normal" -> (x, e) -> 50 + 3 * x + 10 * e;
          case "skewed" -> (x, e) -> Math.exp(0.2 * x + 0.4 * e);
          case "negative" -> (x, e) -> Math.exp(0.2 * x + 0.6 * e) - 3;
          case "curved" -> (x, e) -> 50 + 20 * x * x + 10 * e;
          default -> (x, e) -> 50 + (8 + 4 * x) * e;
        };
    return cohort(
        1600,
        (x, e) -> marker.applyAsDouble(x, e) * (slips && random.nextDouble() < 0.05 ? 10 : 1));
  }

  private static Map<String, String> choices(Run run) {
    return run.succeeded().table("choices").stream()
        .collect(
            Collectors.toMap(row -> (String) row.get("setting"), row -> (String) row.get("value")));
  }

  private static String flags(Run run) {
    return choices(run).entrySet().stream()
        .map(choice -> " --" + choice.getKey() + " '" + choice.getValue() + "'")
        .collect(Collectors.joining());
  }

  @ParameterizedTest
  @CsvSource({
    "normal, none, false, false",
    "skewed, log, false, false",
    "curved, none, true, false",
    "spreading, none, false, true"
  })
  void itFindsTheTrueModelWithAndWithoutSlips(
      String name, String transform, boolean curved, boolean spreading) {
    for (boolean slips : List.of(false, true)) {
      Map<String, String> chosen = choices(shape(name, slips).fit(AUTO, folder));

      assertThat(chosen)
          .containsEntry("transform", transform)
          .containsEntry("estimator", "robust,classical");
      assertThat(chosen.get("formula").contains("ns(age")).as("%s", chosen).isEqualTo(curved);
      assertThat(chosen.get("scale-formula").contains("age")).as("%s", chosen).isEqualTo(spreading);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"negative", "curved", "spreading"})
  void itsFlagsTheDistributedFitAndTheSavedModelAllAgree(String name) {
    Path input = shape(name, !name.equals("negative")).write(folder);
    Run run = Run.fit(input, AUTO + " --bootstrap 39", folder);
    Run byHand =
        Run.fit(
                input,
                "--status status --at age=30,50,70 --fpf 0.05,0.2 --bootstrap 39" + flags(run),
                folder)
            .succeeded();
    Run distributed = Run.fit(input, AUTO + " --strategy distributed", folder);

    for (String table : List.of("roc", "summary", "coefficients", "calibration", "outliers")) {
      assertThat(run.table(table)).isEqualTo(byHand.table(table));
    }
    assertThat(distributed.table("choices")).isEqualTo(run.table("choices"));
    Close.assertRows(run.table("roc"), distributed.table("roc"), 1e-6);
    assertThat(Run.score(run.output(), input, "").table("scores"))
        .isEqualTo(Run.score(byHand.output(), input, "").table("scores"));
  }

  @Test
  void zerosGetAShift() {
    Path zeros = Fixtures.REFERENCE.resolve("zeros/input.csv");
    String flags = "--status status --at age=40,55,70 --estimator robust --formula ";
    double[] expected = {0.7673841, 0.7814223, 0.7947306};
    Function<String, double[]> aucs =
        more ->
            Run.fit(zeros, flags + more, folder).succeeded().column("summary", "auc", "").stream()
                .mapToDouble(Double.class::cast)
                .toArray();

    Close.assertClose(aucs.apply("'log(marker + 1) ~ age'"), expected, 1e-6);
    Close.assertClose(
        aucs.apply("'marker ~ age' --transform log --marker-shift 1"), expected, 1e-6);
    Close.assertClose(aucs.apply("'marker ~ age' --auto"), expected, 0.02);
    Close.assertClose(aucs.apply("'log(marker) ~ age' --auto"), expected, 0.02);
    Run.fit(zeros, flags + "'log(marker + 1) ~ age' --marker-shift 2", folder)
        .assertRefused("adds 1 to the marker");
    Run.fit(zeros, flags + "'log(marker) ~ age' --auto --marker-shift 0", folder)
        .assertRefused("values above 0");
  }

  @Test
  void whatIsSetStays() {
    Run run =
        shape("curved", false)
            .fit(
                AUTO.replace("~ age", "~ I(age)")
                    + " --transform sqrt --reference t:5 --scale-formula '~ 1'",
                folder);

    assertThat(choices(run))
        .containsEntry("formula", "marker ~ I(age)")
        .containsEntry("transform", "sqrt")
        .containsEntry("reference", "t:5")
        .containsEntry("quantile", "prediction");
    assertThat(run.column("choices", "setting", "WHERE reason = 'as given'"))
        .containsExactlyInAnyOrder("formula", "transform", "reference", "scale-formula");
    Run coarse = Run.fit(Fixtures.REFERENCE.resolve("floor/input.csv"), AUTO + " --eta 3", folder);
    assertThat(choices(coarse)).containsEntry("estimator", "robust,classical");
    assertThat(coarse.warned()).contains("--estimator ordinal");
  }

  @Test
  void eachCohortHasItsOwnChoiceAndScoresByIt() {
    RandomGenerator random = new SplittableRandom(3);
    Path input =
        cohort(800, (x, e) -> Math.exp(e))
            .with("site", i -> i < 400 ? "lab" : "ward")
            .with("marker", i -> i >= 400, i -> random.nextInt(3 + i % 2))
            .write(folder);
    Run run = Run.fit(input, AUTO + " --by site", folder).succeeded();

    assertThat(run.column("choices", "value", "WHERE setting IN ('estimator', 'transform')"))
        .containsExactly("robust,classical", "log", "ordinal", "none");
    assertThat(Run.score(run.output(), input, "").column("scores", "site", "WHERE problem IS NULL"))
        .hasSize(800);
    assertThat(
            Run.score(run.output(), input, "--estimator classical")
                .column("scores", "site", "WHERE problem LIKE 'no_fit%'"))
        .hasSize(400)
        .containsOnly("ward");
    assertThat(
            Cli.of("fit --input " + input + " " + AUTO + " --by site", folder.resolve("shown"))
                .succeeded()
                .out())
        .containsPattern("robust +classical +ordinal")
        .containsPattern("ward +200 +200 +- +- +- +- +0\\.");
  }

  @Test
  void aComparisonGivesEachMarkerItsScale() {
    RandomGenerator random = new SplittableRandom(4);
    String line =
        "compare --input "
            + shape("normal", false)
                .with("other", i -> Math.exp(random.nextGaussian() + i % 2))
                .write(folder)
            + " --status status --against other --bootstrap 39";
    Run run = Run.of(line + " --formula 'marker ~ age' --auto", folder.resolve("auto"));

    assertThat(choices(run))
        .containsEntry("transform", "none")
        .containsEntry("against-transform", "log");
    assertThat(Run.of(line + flags(run), folder.resolve("by-hand")).succeeded().table("comparison"))
        .isEqualTo(run.table("comparison"));
  }

  @Test
  void theDiseasedMayHaveTheirOwnFormula() {
    RandomGenerator random = new SplittableRandom(5);
    IntFunction<Double> stage = i -> i / 2 % 11 / 5.0 - 1;
    Path input =
        new TestCohort(800)
            .with("stage", i -> i % 2 == 0 ? "" : stage.apply(i))
            .with(
                "marker",
                i -> 50 + 10 * random.nextGaussian() + i % 2 * 30 * Math.pow(stage.apply(i), 2))
            .write(folder);
    String rest = "--status status --at age=40 --fpf 0.1";
    Run run =
        Run.fit(
            input,
            rest + " --formula 'marker ~ age' --formula-diseased '~ age + stage' --auto",
            folder);

    assertThat(choices(run).get("formula-diseased")).contains("ns(stage");
    assertThat(choices(run).get("formula")).doesNotContain("stage");
    assertThat(Run.fit(input, rest + flags(run), folder).succeeded().table("roc"))
        .isEqualTo(run.table("roc"));
    assertThat(Run.score(run.output(), input, "").succeeded().column("scores", "problem", ""))
        .containsOnlyNulls();
  }

  /**
   * The true model is a line with a constant spread, in each of 100 cohorts. Chance adds a term to
   * about one in four.
   */
  @ParameterizedTest
  @CsvSource({"4, 0, --cluster id", "4, 0.3, --cluster id", "1, 0, --sample-weight weight"})
  void visitsAndWeightsDoNotPassForEvidence(int visits, double noise, String design) {
    RandomGenerator random = new SplittableRandom(6);
    int subjects = 100 * 300;
    double[] ages = random.doubles(subjects, 20, 80).toArray();
    double[] errors = DoubleStream.generate(random::nextGaussian).limit(subjects).toArray();
    TestCohort cohort =
        new TestCohort(subjects * visits)
            .with("id", i -> i % subjects)
            .with("site", i -> i % subjects / 300)
            .with("age", i -> ages[i % subjects])
            .with("weight", i -> i % 7 == 0 ? 8 : 1)
            .with("marker", i -> 50 + i % 2 + errors[i % subjects] + noise * random.nextGaussian());
    Run run = cohort.fit(AUTO + " --estimator robust --by site " + design, folder).succeeded();

    assertThat(
            (Long)
                run.column(
                        "choices",
                        "count(DISTINCT site)",
                        "WHERE setting LIKE '%formula' AND value NOT IN ('marker ~ age', '~ 1')")
                    .get(0))
        .isBetween(10L, 40L);
  }

  @Test
  void littleDataGiveASimpleModelOrAnError() {
    assertThat(choices(cohort(30, (x, e) -> 50 + 20 * x * x + 10 * e).fit(AUTO, folder)))
        .containsEntry("formula", "marker ~ age")
        .containsEntry("scale-formula", "~ 1");
    assertThat(choices(cohort(200, (x, e) -> e > 0.5 ? 1 : 0).fit(AUTO, folder)))
        .containsEntry("estimator", "ordinal");
    new TestCohort().with("age", i -> 40).fit(AUTO, folder).assertRefused("'age' is constant");
    new TestCohort()
        .with("status", i -> i < 2 ? 1 : 0)
        .fit(AUTO, folder)
        .assertRefused("needs at least 5 rows");
  }

  @Test
  void aSweepChoosesInEachReplication() throws IOException {
    Run run =
        Run.simulate(
                Fixtures.SMALL_SWEEP
                    + "replications = 40, n = 400, estimator = robust, true-transform = log, auto ="
                    + " [false, true]",
                "",
                folder)
            .succeeded();

    assertThat(run.column("summary", "transform", "")).containsExactly("none", "chosen");
    List<Object> errors = run.column("summary", "mse", "");
    assertThat((Double) errors.get(1)).isLessThan((Double) errors.get(0) / 3);
  }

  @Test
  void theJavaApiSaysWhatItChose() {
    RocFit fit =
        RocFit.of("marker ~ age + sex", Fixtures.exampleSubjects(), Map.of("auto", "true"));
    RocFit again =
        RocFit.of(fit.choices().get("formula"), Fixtures.exampleSubjects(), fit.choices());
    Map<String, ?> point = Map.of("age", 50, "sex", "F");

    assertThat(fit.choices()).containsEntry("reference", "fitted");
    assertThat(again.threshold(point, 0.05)).isEqualTo(fit.threshold(point, 0.05));
  }
}
