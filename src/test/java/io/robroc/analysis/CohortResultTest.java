package io.robroc.analysis;

import static io.robroc.testing.Close.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import io.robroc.data.Block;
import io.robroc.data.Rows;
import io.robroc.distribution.QuantileRule;
import io.robroc.distribution.Weighting;
import io.robroc.estimator.Estimator;
import io.robroc.estimator.Residuals;
import io.robroc.formula.Covariate;
import io.robroc.roc.AdjustedCurve;
import io.robroc.roc.Group;
import io.robroc.roc.OperatingPoint;
import io.robroc.roc.RocCurve;
import io.robroc.settings.NumberList;
import io.robroc.settings.Problem;
import io.robroc.testing.Samples;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Properties of a whole analysis. */
class CohortResultTest {
  private static final Analysis ANALYSIS = Samples.analysis("y ~ x + sex", "at", "x=0,1,2.5");

  /** Every number of a result that is free of units, and its thresholds put back into old units. */
  private static double[] numbers(CohortResult result, DoubleUnaryOperator restore) {
    DoubleStream.Builder numbers = DoubleStream.builder();
    for (Estimator estimator : ANALYSIS.estimators()) {
      for (RocCurve curve : result.model().curves(estimator, result.grid().points())) {
        numbers.add(curve.auc()).add(restore.applyAsDouble(curve.youdenThreshold()));
        for (double fpf : NumberList.parse("0.05:0.95:0.1")) {
          OperatingPoint point = curve.at(curve.thresholdForFpf(fpf));
          numbers
              .add(point.tpf())
              .add(point.fpfAllRows())
              .add(restore.applyAsDouble(point.threshold()));
        }
      }
      numbers.add(result.adjusted().get(estimator).auc());
      Arrays.stream(result.adjusted().get(estimator).tpfs()).forEach(numbers);
    }
    return numbers.build().toArray();
  }

  private static double[] numbers(Analysis analysis, Cohort cohort) {
    return numbers(Samples.analyse(analysis, cohort), threshold -> threshold);
  }

  private static Cohort withoutCovariates(Cohort cohort) {
    Block markers = new Block(cohort.values().response(), new double[0][]);
    return new Cohort(List.of(), markers, cohort.diseased(), cohort.locator());
  }

  @Property(seed = "1", tries = 40)
  void unitsAndOffsetChangeNothing(@ForAll long seed, @ForAll boolean ties) {
    Cohort cohort = Samples.cohort(seed, 160, ties);
    double[] expected = numbers(ANALYSIS, cohort);
    double[][] changes = {
      {1e-150, 0}, {1e-9, 0}, {1 / 18.016, 0}, {1e150, 0}, {1, 1e6}, {1.8, -459.67}
    };
    for (double[] change : changes) {
      CohortResult result =
          Samples.analyse(ANALYSIS, Samples.withMarkers(cohort, y -> y * change[0] + change[1]));
      assertClose(numbers(result, c -> (c - change[1]) / change[0]), expected, 1e-8);
    }
  }

  @Property(seed = "1", tries = 40)
  void rowOrderChangesNoBit(@ForAll long seed, @ForAll boolean ties, @ForAll boolean large) {
    Cohort cohort = Samples.cohort(seed, large ? 6000 : 100, ties);
    List<Integer> order =
        IntStream.range(0, cohort.values().size()).boxed().collect(Collectors.toList());
    Collections.shuffle(order, new Random(seed));
    BitSet diseased = new BitSet();
    IntStream.range(0, order.size())
        .forEach(i -> diseased.set(i, cohort.diseased().get(order.get(i))));
    Block values = cohort.values().select(order.stream().mapToInt(Integer::intValue).toArray());

    assertThat(
            numbers(ANALYSIS, new Cohort(cohort.covariates(), values, diseased, cohort.locator())))
        .isEqualTo(numbers(ANALYSIS, cohort));
  }

  @Property(seed = "1", tries = 20)
  void directionLowerMirrorsHigher(@ForAll long seed, @ForAll boolean ties) {
    Cohort cohort = Samples.cohort(seed, 100, ties);
    Analysis lower = Samples.analysis("y ~ x + sex", "direction", "lower", "at", "x=0,1,2.5");
    assertThat(numbers(lower, Samples.withMarkers(cohort, y -> -y)))
        .isEqualTo(numbers(ANALYSIS, cohort));
  }

  @Property(seed = "1")
  void curvesRiseFromCornerToCorner(
      @ForAll long seed,
      @ForAll boolean ties,
      @ForAll Weighting weighting,
      @ForAll QuantileRule rule) {
    Analysis analysis =
        Samples.analysis("y ~ x * sex", "weights", weighting.name(), "quantile", rule.name());
    CohortResult result = Samples.analyse(analysis, Samples.cohort(seed, 120, ties));
    for (Estimator estimator : ANALYSIS.estimators()) {
      assertThat(result.adjusted().get(estimator).tpfs()).isSorted().startsWith(0).endsWith(1);
      for (RocCurve curve : result.model().curves(estimator, result.grid().points())) {
        double[] thresholds = Arrays.stream(analysis.fpfs()).map(curve::thresholdForFpf).toArray();
        assertThat(Arrays.stream(thresholds).map(c -> -c).toArray()).isSorted();
        assertThat(Arrays.stream(thresholds).map(c -> curve.at(c).tpf()).toArray())
            .isSorted()
            .startsWith(0)
            .endsWith(1);
      }
    }
  }

  @Property(seed = "1", tries = 30)
  void adjustedCurveIsTheEcdfOfPlacementValues(@ForAll long seed) {
    Cohort cohort = Samples.cohort(seed, 150, false);
    CohortResult result = Samples.analyse(ANALYSIS, cohort);
    Residuals healthy = result.model().screened(Group.HEALTHY).orElseThrow();
    Block diseased = cohort.values().select(cohort.members(Group.DISEASED));
    double[] weights = result.model().screened(Group.DISEASED).orElseThrow().weights(diseased);
    double[] reference =
        Arrays.stream(healthy.distribution().tally().values())
            .filter(r -> Math.abs(r) < healthy.distribution().cutoff())
            .toArray();
    double[] placements =
        Arrays.stream(healthy.of(diseased.filter(i -> weights[i] > 0)))
            .map(z -> Arrays.stream(reference).map(r -> r > z ? 1 : 0).average().orElseThrow())
            .toArray();

    AdjustedCurve curve = result.adjusted().get(Samples.ROBUST);
    assertClose(curve.auc(), 1 - Arrays.stream(placements).average().orElseThrow(), 1e-12, "auc");
    for (int k = 1; k < ANALYSIS.fpfs().length; k++) {
      double fpf = ANALYSIS.fpfs()[k] + 1e-12;
      double share = Arrays.stream(placements).map(p -> p <= fpf ? 1 : 0).average().orElseThrow();
      assertClose(curve.tpfs()[k], share, 1e-12, fpf);
    }
  }

  @Property(seed = "1", tries = 30)
  void withoutCovariatesClassicalCurvesAreEmpiricalDespiteTiesAndAWildValue(@ForAll long seed) {
    Cohort cohort = withoutCovariates(Samples.cohort(seed, 100, true));
    double[] markers = cohort.values().response();
    markers[0] = seed % 2 == 0 ? markers[0] : 99_999_999_999.0;
    double wins = 0;
    for (int h : cohort.members(Group.HEALTHY)) {
      for (int d : cohort.members(Group.DISEASED)) {
        wins += (1 + Math.signum(markers[d] - markers[h])) / 2;
      }
    }

    CohortResult result = Samples.analyse(Samples.analysis("y ~ 1"), cohort);

    RocCurve curve = result.model().curves(Samples.CLASSICAL, result.grid().points()).get(0);
    AdjustedCurve adjusted = result.adjusted().get(Samples.CLASSICAL);
    assertClose(curve.auc(), wins / 2500, 1e-12, "auc");
    assertClose(adjusted.auc(), wins / 2500, 1e-12, "adjusted auc");
    assertClose(
        adjusted.tpfs(),
        Arrays.stream(ANALYSIS.fpfs())
            .map(fpf -> curve.at(curve.thresholdForFpf(fpf)).tpf())
            .toArray(),
        1e-12);
  }

  /** The share of 1000 cohorts, of 200 rows a group, that draw the skew warning. */
  private static double skewWarnings(DoubleUnaryOperator shape, double shiftOfOneInTen) {
    int warned = 0;
    for (int seed = 0; seed < 1000; seed++) {
      Cohort cohort = withoutCovariates(Samples.cohort(seed, 400, false));
      RandomGenerator random = new SplittableRandom(seed);
      Arrays.setAll(
          cohort.values().response(),
          i -> shape.applyAsDouble(random.nextGaussian()) + (i < 40 ? shiftOfOneInTen : 0));
      List<Problem> warnings = Samples.analyse(Samples.analysis("y ~ 1"), cohort).warnings();
      warned += warnings.stream().anyMatch(warning -> warning.code().equals("skewed")) ? 1 : 0;
    }

    return warned / 1000.0;
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 6, 10, -20})
  void farOutliersOnOneSideAreNotSkew(double shift) {
    assertThat(skewWarnings(error -> error, shift)).isLessThanOrEqualTo(0.05);
  }

  @Test
  void logNormalMarkerIsSkewed() {
    assertThat(skewWarnings(error -> Math.exp(error / 2), 0)).isGreaterThan(0.95);
  }

  @Test
  void fitThatDidNotConvergeDrawsAWarning() {
    Cohort cohort = withoutCovariates(Samples.cohort(1, 100, false));
    CohortModel model =
        Samples.analyse(Samples.analysis("y ~ 1", "estimator", "toy", "toy-steps", "0"), cohort)
            .model();

    assertThat(GroupWarnings.of(model, model.analysis(), Group.HEALTHY, Rows.of(cohort.values())))
        .extracting(Problem::code)
        .containsExactly("not_converged");
  }

  @Test
  void defaultGridHasRoundValuesCommonToBothGroups() {
    assertThat(
            Samples.analyse(Samples.analysis("y ~ x + sex"), Samples.cohort(1, 400, false))
                .grid()
                .axes())
        .containsExactly(NumberList.parse("0.2:3.8:0.2"), new double[] {0, 1});
    assertThat(
            Samples.analyse(Samples.analysis("y ~ x + sex"), Samples.cohort(1, 400, true))
                .grid()
                .axes())
        .containsExactly(NumberList.parse("0:4:1"), new double[] {0, 1});
  }

  @Test
  void defaultGridOfManyCovariatesStaysSmall() {
    Block block = Samples.linear(new SplittableRandom(1), 400, 10);
    List<String> names = IntStream.range(0, 10).mapToObj(j -> "x" + j).toList();
    Cohort cohort =
        new Cohort(
            names.stream().map(Covariate::numeric).toList(),
            new Block(block.response(), Arrays.copyOfRange(block.columns(), 1, 11)),
            Samples.cohort(1, 400, false).diseased(),
            row -> "");
    assertThat(
            Samples.analyse(Samples.analysis("y ~ " + String.join("+", names)), cohort)
                .grid()
                .size())
        .isBetween(20, 200);
  }
}
