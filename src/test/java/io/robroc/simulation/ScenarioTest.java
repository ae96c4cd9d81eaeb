package io.robroc.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.robroc.roc.Group;
import io.robroc.settings.Setting;
import io.robroc.settings.Settings;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScenarioTest {
  private static Scenario scenario(String... changes) {
    Map<String, String> texts =
        new HashMap<>(
            Map.of(
                "formula",
                "y ~ x",
                "mean-healthy",
                "0.5 + x",
                "mean-diseased",
                "2 + 4 * x",
                "scale-healthy",
                "1.5",
                "scale-diseased",
                "2",
                "estimator",
                "robust"));
    for (String group : List.of("-healthy", "-diseased")) {
      texts.put("x" + group, "-1:1");
      texts.put("n" + group, "100");
      for (int i = 0; i < changes.length; i += 2) {
        texts.put(
            changes[i]
                + (ScenarioSettings.PER_GROUP.list().stream()
                        .map(Setting::name)
                        .toList()
                        .contains(changes[i])
                    ? group
                    : ""),
            changes[i + 1]);
      }
    }
    return ScenarioReader.read(Settings.ofFlags(texts));
  }

  private static double meanOf(Scores.Measure measure, Scenario scenario, int replications) {
    return Arrays.stream(
            Replications.run(scenario, 1, replications).get(0).columns()[Scores.column(measure)])
        .average()
        .orElseThrow();
  }

  /**
   * Expected values are R's qnorm, qt and qlnorm, the last standardised by its exact moments, and a
   * root of pnorm.
   */
  @ParameterizedTest
  @CsvSource({
    "normal, 1.281551566",
    "t:3, 1.637744354",
    "lognormal:0.5, 1.266440767",
    "bimodal:4, 1.270812678"
  })
  void errorsHaveTheirDistribution(String text, double upperDecile) {
    ErrorDistribution errors = ErrorDistribution.parse(text);
    assertThat(errors.quantile(0.9)).isCloseTo(upperDecile, within(1e-7));
    assertThat(errors.cdf(upperDecile)).isCloseTo(0.9, within(1e-7));
    RandomGenerator random = new SplittableRandom(1);
    long above =
        DoubleStream.generate(() -> errors.draw(random))
            .limit(400_000)
            .filter(e -> e > upperDecile)
            .count();
    assertThat(above / 400_000.0).isCloseTo(0.1, within(0.002));
  }

  @ParameterizedTest
  @CsvSource({"normal, normal", "t:1, t:3", "lognormal:1, normal", "normal, lognormal:0.5"})
  void truthAgreesWithCountingOnLargeSamples(String healthyErrors, String diseasedErrors) {
    int size = 400_000;
    Scenario scenario =
        scenario(
            "n",
            "" + size,
            "x",
            "0.25:0.250000001",
            "grid",
            "0.25",
            "fpf",
            "0.2",
            "distribution-healthy",
            healthyErrors,
            "distribution-diseased",
            diseasedErrors,
            "scale-diseased",
            "1 + 4 * x");
    double[] healthy =
        scenario
            .population(Group.HEALTHY)
            .draw(new SplittableRandom(1), Group.HEALTHY, new double[0])
            .response();
    double[] diseased =
        scenario
            .population(Group.DISEASED)
            .draw(new SplittableRandom(2), Group.DISEASED, new double[0])
            .response();
    TrueRoc truth = new TrueRoc(scenario);
    double wins = IntStream.range(0, size).filter(i -> diseased[i] > healthy[i]).count();
    assertThat(truth.aucs()[0]).isCloseTo(wins / size, within(0.003));
    Arrays.sort(healthy);
    double above = Arrays.stream(diseased).filter(marker -> marker > healthy[size / 5 * 4]).count();
    assertThat(truth.surface()[0]).isCloseTo(above / size, within(0.006));
  }

  @Test
  void errorFallsAsTheSamplesGrow() {
    double[] errors =
        Stream.of("100", "1000", "10000")
            .mapToDouble(n -> meanOf(Scores.Measure.KS, scenario("n", n), 30))
            .toArray();
    // The rate is the root of n, a factor of 3.2 at each step.
    assertThat(errors[1]).isLessThan(errors[0] / 2);
    assertThat(errors[2]).isLessThan(errors[1] / 2);
  }

  @Test
  void aReplicationDoesNotDependOnThoseBeforeIt() {
    double[] all = Replications.run(scenario(), 1, 5).get(0).columns()[0];
    assertThat(Replications.run(scenario(), 4, 2).get(0).columns()[0])
        .containsExactly(all[3], all[4]);
    assertThat(all).doesNotHaveDuplicates();
  }

  @Test
  void oneEstimatorsFailureLeavesTheOthersTheirScores() {
    Scenario scenario =
        scenario(
            "estimator",
            "robust,classical",
            "contaminated",
            "healthy",
            "fraction",
            "0.6",
            "shift",
            "3",
            "outlier-spread",
            "0");
    List<Scores> scores = Replications.run(scenario, 1, 2);
    assertThat(scores.get(0).problems()).allMatch(problem -> problem.startsWith("zero_scale: "));
    assertThat(scores.get(0).columns()[0][0]).isNaN();
    assertThat(scores.get(1).problems()).containsOnly("");
    assertThat(scores.get(1).columns()[0][0]).isPositive();
  }
}
