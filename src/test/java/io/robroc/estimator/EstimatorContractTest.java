package io.robroc.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.robroc.analysis.Cohort;
import io.robroc.analysis.CohortModel;
import io.robroc.data.Block;
import io.robroc.formula.Formula;
import io.robroc.io.model.ModelFiles;
import io.robroc.io.model.ModelHeader;
import io.robroc.io.model.SavedModel;
import io.robroc.roc.Group;
import io.robroc.roc.OperatingPoint;
import io.robroc.roc.PartialArea;
import io.robroc.roc.Placements;
import io.robroc.roc.RocCurve;
import io.robroc.settings.NumberList;
import io.robroc.testing.Close;
import io.robroc.testing.Fixtures;
import io.robroc.testing.Run;
import io.robroc.testing.Samples;
import io.robroc.testing.SendingEngine;
import io.robroc.testing.TestCohort;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every estimator on offer promises. */
class EstimatorContractTest {
  private static final Cohort COHORT = Samples.cohort(1, 400, false);
  private static final double[] FPFS = NumberList.parse("0:1:0.05");

  static List<String> estimators() {
    return Estimators.names(Estimators.all());
  }

  /** With the factor too, where the estimators take it. */
  private static boolean takeFactors(String estimators) {
    return Estimators.objection(
            Stream.of(estimators.split(",")).map(Estimators::named).toList(),
            Feature.of(Formula.parse("y ~ x + sex")))
        .isEmpty();
  }

  private static CohortModel fit(String estimators, Cohort cohort) {
    return fit(estimators, cohort, takeFactors(estimators));
  }

  private static CohortModel fit(String estimators, Cohort cohort, boolean withSex) {
    Block values = cohort.values();
    Cohort own =
        withSex
            ? cohort
            : new Cohort(
                List.of(cohort.covariates().get(0)),
                values.withColumns(new double[][] {values.columns()[0]}),
                cohort.diseased(),
                cohort.locator());
    String settings = "estimator " + estimators + shortChains(estimators).replace("--", "");
    return Samples.analyse(
            Samples.analysis(withSex ? "y ~ x + sex" : "y ~ x", settings.split(" ")), own)
        .model();
  }

  /** The promises hold for any number of draws. */
  private static String shortChains(String estimators) {
    return Stream.of(estimators.split(","))
            .map(Estimators::named)
            .anyMatch(Estimator.Trait.POSTERIOR)
        ? " --draws 200 --burn-in 100 --chains 2"
        : "";
  }

  /**
   * All that a caller can learn of a fit at the cohort's rows, with markers put back into old
   * units.
   */
  private static double[] numbers(CohortModel model, String name, DoubleUnaryOperator restore) {
    FittedRoc fit = model.fit(Estimators.named(name));
    DoubleStream.Builder numbers = DoubleStream.builder();
    Block points = COHORT.values().filter(row -> row < 20);
    for (RocCurve curve : model.curves(Estimators.named(name), points)) {
      numbers.add(curve.auc()).add(curve.partialAuc(PartialArea.parse("fpf:0.2")));
      DoubleStream.of(
              curve.youdenThreshold(),
              curve.atYouden().threshold(),
              curve.thresholdForFpf(0.1),
              curve.thresholdForTpf(0.9))
          .map(restore)
          .forEach(numbers);
      Arrays.stream(curve.tpfs(FPFS)).forEach(numbers);
    }
    Stream.of(Group.values())
        .forEach(group -> Arrays.stream(fit.centres(group, points)).map(restore).forEach(numbers));
    fit.accuracy(points).forEach(measure -> Arrays.stream(measure).forEach(numbers));
    return numbers.build().toArray();
  }

  private static double[] numbers(CohortModel model, String name) {
    return numbers(model, name, marker -> marker);
  }

  @Test
  void namesAreDistinctAndInLowerCase() {
    assertThat(estimators())
        .doesNotHaveDuplicates()
        .allMatch(name -> name.matches("[a-z-]+"))
        .contains("robust", "toy");
  }

  @ParameterizedTest
  @MethodSource("estimators")
  void aCurveRisesFromCornerToCornerAndHasItsAreas(String name) {
    RocCurve curve = fit(name, COHORT).curves(Estimators.named(name), COHORT.values()).get(0);
    double[] fine = IntStream.range(0, 20_000).mapToDouble(k -> (k + 0.5) / 20_000).toArray();
    assertThat(curve.tpfs(FPFS)).isSorted().startsWith(0).endsWith(1);
    Close.assertClose(
        curve.tpfs(FPFS), Arrays.stream(FPFS).map(fpf -> curve.atFpf(fpf).tpf()).toArray(), 1e-12);
    assertThat(Arrays.stream(FPFS).map(fpf -> curve.atFpf(fpf).threshold()).toArray())
        .isEqualTo(curve.thresholds(FPFS));
    assertThat(curve.auc())
        .isCloseTo(Arrays.stream(curve.tpfs(fine)).average().orElseThrow(), within(1e-4));
    assertThat(curve.partialAuc(PartialArea.parse("fpf:0.5")))
        .isCloseTo(
            Arrays.stream(curve.tpfs(fine)).limit(10_000).average().orElseThrow(), within(1e-3));
    OperatingPoint best = curve.at(curve.youdenThreshold());
    assertThat(Arrays.stream(curve.thresholds(FPFS)).mapToObj(curve::at))
        .allMatch(point -> point.tpf() - point.fpf() <= best.tpf() - best.fpf() + 1e-4);
    // A mean of maxima is at least the maximum of the mean.
    assertThat(curve.atYouden().youden()).isGreaterThanOrEqualTo(best.youden());
  }

  @ParameterizedTest
  @MethodSource("estimators")
  void placementsAndAreasOfRowsAreThoseOfTheirCurves(String name) {
    FittedRoc fit = fit(name, COHORT).fit(Estimators.named(name));
    Block rows = Samples.cohort(2, 50, false).values();
    Placements placements = fit.place(rows, new double[] {0.1});
    for (int row = 0; row < rows.size(); row++) {
      RocCurve curve = fit.curves(rows).get(row).orElseThrow();
      Close.assertClose(
          new double[] {
            placements.placement(row), placements.threshold(row, 0), fit.aucs(rows)[row]
          },
          new double[] {
            curve.at(rows.response()[row]).fpf(), curve.thresholdForFpf(0.1), curve.auc()
          },
          1e-12);
      assertThat(placements.isPositive(row, 0))
          .isEqualTo(rows.response()[row] > curve.thresholdForFpf(0.1));
    }
  }

  @ParameterizedTest
  @MethodSource("estimators")
  void itFindsTheAreaOfTwoNormalGroups(String name) {
    Cohort cohort = Samples.cohort(3, 20_000, false);
    int sexes = takeFactors(name) ? 0 : 2;
    Arrays.setAll(
        cohort.values().response(),
        i ->
            cohort.values().response()[i]
                - (i % 11 == 0 ? 40 : 0)
                - sexes * cohort.values().columns()[1][i]);
    // The groups are one deviation apart, so the area is Phi(1 / sqrt(2)). Its standard error is
    // under 0.007.
    assertThat(fit(name, cohort).curves(Estimators.named(name), COHORT.values()).get(0).auc())
        .isCloseTo(0.7602, within(0.025));
  }

  @ParameterizedTest
  @MethodSource("estimators")
  void otherEstimatorsAndTheMarkersUnitsChangeNothing(String name) {
    double[] alone = numbers(fit(name, COHORT), name);
    assertThat(numbers(fit(String.join(",", estimators()), COHORT), name))
        .isEqualTo(numbers(fit(name, COHORT, false), name));
    Close.assertClose(
        numbers(fit(name, Samples.withMarkers(COHORT, y -> 18 * y - 7)), name, c -> (c + 7) / 18),
        alone,
        1e-8);
  }

  @ParameterizedTest
  @MethodSource("estimators")
  void itSurvivesTheModelFileAndTheWayToATask(String name) throws IOException {
    CohortModel model = fit(name, COHORT);
    String text =
        ModelFiles.inline(
            new ModelHeader(model.analysis(), model.covariates(), List.of(), Set.of(), false),
            List.of(ModelFiles.cohortLine(List.of(), model)));
    for (CohortModel copy :
        List.of(
            SavedModel.parse(text).shelves().get(0).load().get(List.of()),
            SendingEngine.sent(model))) {
      assertThat(numbers(copy, name)).isEqualTo(numbers(model, name));
      assertThat(copy.fit(Estimators.named(name)).coefficients())
          .isEqualTo(model.fit(Estimators.named(name)).coefficients());
      assertThat(copy.outliers(Group.HEALTHY, COHORT.values()))
          .isEqualTo(model.outliers(Group.HEALTHY, COHORT.values()));
    }
  }

  @ParameterizedTest
  @MethodSource("estimators")
  void itRejectsThePlantedOutliersIfItSaysSo(String name) {
    Block healthy = COHORT.values().select(COHORT.members(Group.HEALTHY));
    List<Integer> rejected =
        fit(name, COHORT).outliers(Group.HEALTHY, healthy).stream()
            .map(CohortModel.Outlier::row)
            .toList();
    assertThat(
            rejected.containsAll(
                IntStream.range(0, healthy.size()).filter(row -> row % 11 == 0).boxed().toList()))
        .isEqualTo(Estimators.named(name).is(Estimator.Trait.REJECTS_OUTLIERS));
  }

  @ParameterizedTest
  @MethodSource("estimators")
  void aDistributedFitEqualsThatInMemory(String name, @TempDir Path folder) {
    String flags =
        (takeFactors(name) ? TestCohort.FLAGS : "--status status --formula marker~age")
            + " --fpf 0.1 --estimator "
            + name
            + shortChains(name);
    Close.assertRows(
        Run.fit(Fixtures.EXAMPLE, flags + " --strategy distributed", folder)
            .succeeded()
            .table("summary"),
        Run.fit(Fixtures.EXAMPLE, flags, folder).table("summary"),
        1e-6);
  }
}
