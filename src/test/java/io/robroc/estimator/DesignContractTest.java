package io.robroc.estimator;

import static org.assertj.core.api.Assertions.assertThat;

import io.robroc.settings.Wording;
import io.robroc.testing.Close;
import io.robroc.testing.Duck;
import io.robroc.testing.Run;
import io.robroc.testing.TestCohort;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What every family, and every option of a model, promises under every sample design. */
class DesignContractTest {
  private static final String LINE = "--formula 'marker ~ age'";
  private static final String AT = " --status status --at age=30,60 --fpf 0.1,0.3 --report none ";
  private static final List<String> TABLES = List.of("summary", "roc", "adjusted", "calibration");
  private static final List<String> DESIGNS =
      List.of(
          "--sample-weight weight",
          "--cluster unit",
          "--sample-weight weight --strata stratum --cluster unit");

  @TempDir private Path folder;

  /** The estimators of each family that takes designs, and the options of the first. */
  static List<String> models() {
    Stream<String> families =
        Estimators.all().stream()
            .filter(
                each ->
                    Estimators.objection(List.of(each), List.of(Feature.SURVEY, Feature.CLUSTERS))
                        .isEmpty())
            .collect(
                Collectors.groupingBy(
                    Estimators::family,
                    LinkedHashMap::new,
                    Collectors.mapping(Estimator::name, Collectors.joining(","))))
            .values()
            .stream()
            .map(names -> LINE + " --estimator " + names);
    return Stream.concat(
            families,
            Stream.of(
                LINE + " --auto --cross-validate 3",
                LINE + " --transform auto",
                "--formula 'marker ~ ns(age, df = 2)' --scale-formula '~ age' --tails separate"
                    + " --reference fitted --quantile prediction",
                "--formula 'marker ~ a * exp(b * age)' --start a=10,b=0.01"))
        .toList();
  }

  /** To a choice, more rows rightly say more than a weight does. */
  static Stream<String> fixedModels() {
    return models().stream().filter(model -> !model.contains("auto"));
  }

  static Stream<Arguments> modelsAndDesigns() {
    return models().stream()
        .flatMap(model -> DESIGNS.stream().map(design -> Arguments.of(model, design)));
  }

  /** Skewed, with slips. Row i is the same wherever it stands. */
  private static TestCohort cohort(int size, IntUnaryOperator place) {
    double[] errors =
        DoubleStream.generate(new SplittableRandom(1)::nextGaussian).limit(size).toArray();
    Map<String, IntFunction<Object>> columns =
        Map.of(
            "status", i -> i % 2,
            "age", i -> 20 + i / 2 * 7 % 50,
            "marker",
                i ->
                    Math.exp(2 + 0.01 * (i / 2 * 7 % 50) + 0.25 * (errors[i] + i % 2))
                        * (i % 37 == 0 ? 5 : 1),
            "weight", i -> errors[i] > 0.3 ? 3 : 1 + i % 3 / 2,
            "unit", i -> i / 6,
            "stratum", i -> i / 24);
    TestCohort cohort = new TestCohort(size);
    columns.forEach((name, value) -> cohort.with(name, i -> value.apply(place.applyAsInt(i))));
    return cohort.with("copy", i -> columns.get("marker").apply(place.applyAsInt(i)));
  }

  private static TestCohort cohort(int size) {
    return cohort(size, i -> i);
  }

  private Run fit(TestCohort cohort, String flags) {
    return cohort.fit(AT + flags, folder).succeeded();
  }

  private static void assertAlike(Run actual, Run expected, double tolerance) {
    TABLES.forEach(
        table -> Close.assertRows(actual.table(table), expected.table(table), tolerance));
  }

  @ParameterizedTest
  @MethodSource("models")
  void equalWeightsChangeNothing(String model) {
    assertEqualWeightsChangeNothing(model, 240);
  }

  @ParameterizedTest
  @CsvSource({"--estimator kernel, 4100", "--auto --estimator robust, 20200"})
  void norDoTheyInAGroupThatIsJudgedByASample(String flags, int size) {
    assertEqualWeightsChangeNothing(LINE + " " + flags, size);
  }

  private void assertEqualWeightsChangeNothing(String model, int size) {
    TestCohort equal = cohort(size).with("weight", i -> 0.37);
    Run weighted = fit(equal, model + " --sample-weight weight");
    Run plain = fit(equal, model);

    // A survey's limits allow for its degrees of freedom.
    TABLES.forEach(
        table ->
            Close.assertRows(
                weighted.table(table),
                plain.query(table, table.equals("calibration") ? "flagged" : "*", ""),
                1e-6));
  }

  /** A robust scale and cut-off count rows, so there the two are only near. */
  @ParameterizedTest
  @MethodSource("fixedModels")
  void aWeightIsSoManyRows(String model) {
    Path input = cohort(600).write(folder);
    Path repeated = folder.resolve("repeated.csv");
    Duck.copy("SELECT * FROM '" + input + "', range(3) t(k) WHERE k < weight", repeated, "");
    String flags =
        AT
            + model.replace("ns(age, df = 2)", "poly(age, 2)").replace("prediction", "inverse")
            + (model.contains("kernel") ? " --bandwidth 9,15,9,15" : "");
    Run weighted = Run.fit(input, flags + " --sample-weight weight", folder).succeeded();
    Run expected = Run.fit(repeated, flags, folder);

    for (Object estimator : expected.column("summary", "DISTINCT estimator", "")) {
      String own = "WHERE estimator = '" + estimator + "'";
      double tolerance = estimator.toString().matches("robust.*|hybrid|toy") ? 0.01 : 1e-6;
      Close.assertRows(
          weighted.query("summary", "*", own), expected.query("summary", "auc", own), tolerance);
      Close.assertRows(
          weighted.query("roc", "*", own), expected.query("roc", "threshold", own), tolerance);
    }
    assertThat(
            Duck.number(Run.fit(input, flags, folder).table("roc").get(1), "threshold")
                / Duck.number(expected.table("roc").get(1), "threshold"))
        .as("without the weights")
        .isLessThan(0.97);
  }

  /** Folds of single rows go by their places, so those are left out. */
  @ParameterizedTest
  @MethodSource("modelsAndDesigns")
  void neitherOrderNorPlaceChangesAnything(String model, String design) {
    String flags =
        (design.contains("cluster") ? model : model.replace("--cross-validate 3", ""))
            + " --bootstrap 39 "
            + design;
    Run expected = fit(cohort(144), flags);
    TestCohort shuffled = cohort(144, i -> i * 35 % 144);

    assertThat(expected.column("summary", "auc_upper - auc_lower > 0.05", "")).containsOnly(true);
    assertAlike(fit(shuffled, flags), expected, 0);
    if (design.contains("strata")) {
      assertAlike(fit(shuffled, flags + " --strategy distributed"), expected, 1e-6);
    }
  }

  @ParameterizedTest
  @MethodSource("modelsAndDesigns")
  void aMarkerEqualsItsCopy(String model, String design) {
    Run run =
        Run.of(
                "compare --against copy --bootstrap 39 --input "
                    + cohort(144).write(folder)
                    + AT
                    + model
                    + " "
                    + design,
                folder.resolve("out"))
            .succeeded();

    for (String table : List.of("comparison", "adjusted_comparison")) {
      assertThat(
              run.column(
                  table,
                  "abs(difference) + abs(difference_lower) + abs(difference_upper) < 1e-6",
                  ""))
          .containsOnly(true);
    }
    assertThat(run.column("calibration", "flagged = flagged_against", "")).containsOnly(true);
  }

  @ParameterizedTest
  @MethodSource("models")
  void aSavedModelKeepsItsDesign(String model) throws IOException {
    Run fit = fit(cohort(144), model + " " + DESIGNS.get(2));
    Path people = Files.writeString(folder.resolve("new.csv"), "age,marker\n30,9\n60,9\n");
    String name =
        fit.column("roc", "estimator", "ORDER BY estimator LIKE 'robust%' DESC").get(0).toString();

    Close.assertRows(
        Run.score(fit.output(), people, "--fpf 0.1 --estimator " + name)
            .succeeded()
            .table("scores"),
        fit.query("roc", "threshold", "WHERE fpf = 0.1 AND estimator = '" + name + "'"),
        1e-12);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--sample-weight weight", "--strata stratum", "--cluster unit"})
  void onlyBayesRefusesADesign(String design) {
    assertThat(Estimators.all())
        .filteredOn(each -> models().stream().noneMatch(model -> model.contains(each.name())))
        .map(Estimator::name)
        .containsExactly("bayes");
    cohort(144)
        .fit(LINE + AT + "--estimator robust,bayes " + design, folder)
        .assertRefused("bayes cannot take", design.split(" ")[0]);
  }

  @Test
  void theManualSaysWhatEachFamilyCannotTake() throws IOException {
    Path manual = Path.of("docs/reference/estimators.md");
    StringBuilder table = new StringBuilder("| Estimators | Cannot take |\n|---|---|\n");
    for (EstimatorFamily family :
        Estimators.all().stream()
            .map(Estimators::family)
            .distinct()
            .filter(each -> !each.refusals().isEmpty())
            .toList()) {
      Stream<String> features =
          family.refusals().stream()
              .flatMap(refusal -> Stream.of(refusal.features()))
              .map(Feature::label);
      Stream<String> size =
          Stream.of(family.mostRows())
              .filter(rows -> rows < Long.MAX_VALUE)
              .map(rows -> "a group of over " + Wording.count(rows, "row"));
      table.append(
          String.format(
              "| `%s` | %s |\n",
              String.join("`, `", Estimators.names(family.estimators())),
              StringUtils.capitalize(
                  Stream.concat(features, size)
                      .collect(Collectors.joining("; "))
                      .replaceAll("--[a-z-]+", "`$0`"))));
    }
    String expected =
        Files.readString(manual)
            .replaceFirst(
                "\\| Estimators \\| Cannot take \\|\n(\\|.*\n)*",
                Matcher.quoteReplacement(table.toString()));
    if (Boolean.getBoolean("rewrite")) {
      Files.writeString(manual, expected);
    }

    assertThat(manual)
        .as("run this test with -Drewrite")
        .content(StandardCharsets.UTF_8)
        .isEqualTo(expected)
        .contains(table);
  }
}
