package io.robroc.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.robroc.analysis.Cohort;
import io.robroc.data.Block;
import io.robroc.data.RandomStreams;
import io.robroc.data.Role;
import io.robroc.data.Tally;
import io.robroc.data.Tasks;
import io.robroc.distribution.NormalLaw;
import io.robroc.distribution.QuantileRule;
import io.robroc.distribution.SmoothLaw;
import io.robroc.distribution.WeightedEcdf;
import io.robroc.estimator.Estimators;
import io.robroc.formula.Covariate;
import io.robroc.roc.Binormal;
import io.robroc.roc.LocationScale;
import io.robroc.roc.PartialArea;
import io.robroc.sampling.Bounds;
import io.robroc.sampling.Counting;
import io.robroc.settings.Settings;
import io.robroc.testing.Run;
import io.robroc.testing.TestCohort;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ThinDataTest {
  private static final NormalLaw NORMAL = NormalLaw.INSTANCE;
  private static final double GAP = 2.5;

  @TempDir private Path folder;

  private static Counting counting(double rows) {
    return new Counting(rows, 1, 0.95, new Bounds(0, 0));
  }

  /** The marker is a standard normal and a tenth of x, and the diseased add the gap. */
  private static Cohort cohort(int seed, int healthy, int diseased, String design) {
    RandomGenerator random = RandomStreams.of(1, seed);
    int size = healthy + diseased;
    int visits = design.equals("cluster") ? 4 : 1;
    double[] shared = random.doubles(size).map(NORMAL::quantile).toArray();
    double[] xs = random.doubles(size, -1, 1).toArray();
    double[] markers = new double[size];
    Arrays.setAll(
        markers,
        i ->
            xs[i] / 10
                + (i < healthy ? 0 : GAP)
                + 0.96 * shared[i / visits]
                + 0.28 * random.nextGaussian());
    Block rows = new Block(markers, new double[][] {xs});
    if (design.equals("cluster")) {
      rows =
          rows.with(
              Role.SUBJECT,
              IntStream.range(0, size)
                  .mapToDouble(i -> RandomStreams.uniform(i / visits))
                  .toArray());
    } else if (design.equals("sample-weight")) {
      rows =
          rows.with(Role.WEIGHT, random.doubles(size).map(u -> Math.exp(3 * u)).toArray())
              .with(Role.STRATUM, new double[size]);
    }
    BitSet ill = new BitSet();
    ill.set(healthy, size);
    return new Cohort(List.of(Covariate.numeric("x")), rows, ill, row -> "row " + row);
  }

  private static Map<Statistic, Double> truth(double threshold) {
    double sensitivity = NORMAL.shareAbove(threshold - GAP);
    Binormal curve = new Binormal(new LocationScale(0, 1), new LocationScale(GAP, 1));
    Map<Statistic, Double> truth = new EnumMap<>(Statistic.class);
    truth.putAll(
        Map.of(
            Statistic.AUC,
            curve.auc(),
            Statistic.ADJUSTED_AUC,
            curve.auc(),
            Statistic.PARTIAL_AUC,
            curve.partialAuc(PartialArea.parse("fpf:0.1")),
            Statistic.THRESHOLD,
            threshold,
            Statistic.TPF,
            sensitivity,
            Statistic.ADJUSTED_TPF,
            sensitivity,
            Statistic.TARGET_THRESHOLD,
            GAP - threshold,
            Statistic.TARGET_FPF,
            1 - sensitivity,
            Statistic.YOUDEN,
            1 - 2 * NORMAL.shareAbove(GAP / 2),
            Statistic.YOUDEN_THRESHOLD,
            GAP / 2));
    truth.putAll(
        Map.of(
            Statistic.SENSITIVITY,
            0.98,
            Statistic.SPECIFICITY,
            0.98,
            Statistic.LR_POSITIVE,
            sensitivity / 0.02,
            Statistic.PPV,
            sensitivity / (sensitivity + 9 * 0.02)));
    return truth;
  }

  /** In 200 cohorts a share of 0.95 has a standard error of 0.015. */
  @ParameterizedTest
  @CsvSource({"robust, seed", "ordinal, seed", "classical, cluster", "classical, sample-weight"})
  void everyIntervalHoldsItsLevelAndHasWidth(String estimator, String design) {
    double threshold = NORMAL.quantile(0.98);
    int healthy = design.equals("cluster") ? 160 : 60;
    Map<String, String> flags =
        new HashMap<>(
            Map.of(
                "formula",
                "y ~ x",
                "estimator",
                estimator,
                "at",
                "x=0",
                "bootstrap",
                "39",
                design,
                "1"));
    flags.putAll(
        Map.of(
            "fpf",
            "0.02",
            "tpf",
            "0.98",
            "partial-auc",
            "fpf:0.1",
            "threshold",
            (GAP - threshold) + "," + threshold,
            "prevalence",
            "0.1"));
    Study study =
        Study.read(Settings.ofFlags(flags)).withUnits(new TreeMap<>(Map.of("", 2L * healthy)));
    List<Study.Result> results =
        IntStream.range(0, 200)
            .parallel()
            .mapToObj(seed -> study.run(cohort(seed, healthy, healthy, design), Tasks.HERE))
            .toList();
    truth(threshold)
        .forEach(
            (statistic, value) -> {
              // The lower threshold has few diseased below it, and the upper few healthy above it.
              int index =
                  statistic.scope() == Statistic.Scope.THRESHOLD
                          && statistic != Statistic.SENSITIVITY
                      ? 1
                      : 0;
              List<Bounds> limits =
                  results.stream()
                      .map(
                          result ->
                              result
                                  .estimate(
                                      Estimators.named(estimator), Figure.of(statistic), index)
                                  .bounds())
                      .toList();
              assertThat(limits).as(statistic.name()).allMatch(Bounds::hasWidth);
              assertThat(limits.stream().filter(each -> each.holds(value)).count() / 200.0)
                  .as(statistic.name())
                  .isGreaterThan(0.92);
            });
  }

  /** Against the binomial law. */
  @Test
  void countedLimitsAreTheExactOnes() {
    assertThat(counting(72).share(1).lower()).isCloseTo(Math.pow(0.025, 1 / 72.0), within(1e-8));
    BinomialDistribution atUpper =
        new BinomialDistribution(40, counting(40).share(3 / 40.0).upper());
    assertThat(atUpper.cumulativeProbability(3)).isCloseTo(0.025, within(1e-7));

    BinomialDistribution beyond = new BinomialDistribution(120, 0.05);
    Bounds ranks = counting(120).ranks(0.05).map(share -> 121 * share);
    assertThat(ranks.lower()).isCloseTo(beyond.inverseCumulativeProbability(0.025), within(1e-9));
    assertThat(ranks.upper())
        .isCloseTo(beyond.inverseCumulativeProbability(0.975) + 1, within(1e-9));
    assertThat(counting(367).ranks(0.01).lower()).isZero();
    assertThat(counting(368).ranks(0.01).lower()).isPositive();
    assertThat(counting(120).rowsToBound(0.01)).isEqualTo(368);
  }

  @Test
  void aSideThatNoRowBoundsIsEmptyAndIsSaid() {
    String flags = TestCohort.FLAGS + " --estimator classical --at age=40 --bootstrap 39 ";
    Run run =
        new TestCohort(240)
            .fit(flags + "--fpf 0.01,0.2 --tpf 0.999 --threshold 30", folder)
            .succeeded();
    assertThat(
            run.column(
                "roc", "fpf", "WHERE threshold_upper IS NULL AND threshold_lower < threshold"))
        .containsOnly(0.01);
    assertThat(run.column("thresholds", "threshold_lower", "")).containsOnlyNulls();
    assertThat(run.column("problems", "code", "")).containsOnlyOnce("beyond_data");
    assertThat(run.warned())
        .contains(
            "--fpf 0.01 needs 368 healthy rows, and there are 120",
            "--tpf 0.999 needs 3,688 diseased",
            "--threshold 30");
    assertThat(Run.score(run.output(), new TestCohort().write(folder), "--fpf 0.01").warned())
        .contains("needs 368");

    Run lower = new TestCohort(240).fit(flags + "--fpf 0.01 --direction lower", folder);
    assertThat(lower.column("roc", "threshold_lower IS NULL AND threshold_upper > threshold", ""))
        .containsOnly(true);
    Run normal = new TestCohort(240).fit(flags + "--fpf 0.01 --errors normal", folder);
    assertThat(normal.column("roc", "threshold_upper", "")).doesNotContainNull();
    assertThat(normal.warnings()).isEmpty();
    assertThat(new TestCohort(100).fit(flags, folder).warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"classical", "ordinal"})
  void tiesAndPerfectMarkersLeaveNoIntervalWithoutWidth(String estimator) {
    Path input =
        new TestCohort(400)
            .with("marker", i -> i % 2 * 5 + i / 2 % 3)
            .with("other", i -> i % 2 * 9 + i / 2 % 4)
            .write(folder);
    Run run =
        Run.of(
                "compare --input "
                    + input
                    + " --formula 'marker ~ 1' --against other --status status --fpf 0.2,0.5 --tpf"
                    + " 0.5 --threshold 3 --partial-auc fpf:0.2 --bootstrap 39 --estimator "
                    + estimator,
                folder.resolve("out"))
            .succeeded();
    for (String name :
        List.of(
            "roc",
            "summary",
            "thresholds",
            "accuracy",
            "adjusted",
            "comparison",
            "roc_comparison",
            "thresholds_comparison")) {
      for (Map<String, Object> row : run.table(name)) {
        row.forEach(
            (column, lower) -> {
              if (column.endsWith("_lower") && lower != null) {
                assertThat(row.get(column.replace("_lower", "_upper")))
                    .as(name + " " + column)
                    .isNotEqualTo(lower);
              }
            });
      }
    }
    assertThat(run.column("comparison", "p_value", "")).containsOnly(1.0);
  }

  /** Against the sum of the kernels. */
  @Test
  void aSmoothLawIsTheKernelEstimate() {
    double[] values =
        RandomStreams.of(1, 0).doubles(150).map(NORMAL::quantile).map(Math::exp).sorted().toArray();
    double mean = StatUtils.mean(values);
    double deviation = Math.sqrt(StatUtils.populationVariance(values));
    double bandwidth = 1.06 * (values[112] - values[37]) / 1.349 * Math.pow(150, -0.2);
    double shrink = deviation / Math.hypot(deviation, bandwidth);
    SmoothLaw law = new SmoothLaw(WeightedEcdf.of(Tally.of(values), value -> 1), 150);
    for (double share : new double[] {0.001, 0.05, 0.5, 0.97}) {
      double bound = law.upperQuantile(share, QuantileRule.INVERSE);
      assertThat(law.shareAbove(bound)).isCloseTo(share, within(1e-12));
      assertThat(
              Arrays.stream(values)
                  .map(
                      value ->
                          NORMAL.shareAbove(((bound - mean) / shrink + mean - value) / bandwidth))
                  .average()
                  .orElseThrow())
          .isCloseTo(share, within(2e-4));
    }
  }

  @Test
  void aSmoothersBiasCancelsBetweenAMarkerAndItsCopy(@TempDir Path scratch) {
    TestCohort cohort = new TestCohort(300);
    for (String name : List.of("marker", "copy")) {
      cohort.with(name, i -> i % 2 + 2 * Math.sin(i / 2 * 7 % 50 / 5.0) + i * 37 % 101 / 25.0);
    }
    String flags = " --formula 'marker ~ age' --against copy --status status --estimator kernel";
    Run run =
        Run.of(
            "compare --input " + cohort.write(scratch) + flags + " --at age=45 --bootstrap 99",
            scratch.resolve("out"));

    assertThat(run.succeeded().table("comparison").get(0))
        .containsEntry("difference_lower", 0.0)
        .containsEntry("difference_upper", 0.0);
  }
}
