package io.robroc.markers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.robroc.distribution.NormalLaw;
import io.robroc.testing.Duck;
import io.robroc.testing.Run;
import io.robroc.testing.TestCohort;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CombineTest {
  private static final String FLAGS =
      "--markers a,b,c --base a --formula '~ age' --at age=40 --fpf 0.1 ";

  @TempDir private Path folder;

  /** The residuals of a and b have a correlation of 0.6, and only a differs, by one scale. */
  private static TestCohort cohort(int size, double errors, long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    double[] shared = DoubleStream.generate(random::nextGaussian).limit(size).toArray();
    TestCohort cohort = new TestCohort(size);
    Map.<String, IntToDoubleFunction>of(
            "a",
            i -> shared[i] + i % 2,
            "b",
            i -> 0.6 * shared[i] + 0.8 * random.nextGaussian(),
            "c",
            i -> random.nextGaussian())
        .entrySet()
        .stream()
        .sorted(Map.Entry.comparingByKey())
        .forEach(
            marker ->
                cohort.with(
                    marker.getKey(),
                    i ->
                        0.1 * (i / 2 * 7 % 50)
                            + marker.getValue().applyAsDouble(i)
                            + (random.nextDouble() < errors ? 30 : 0)));
    return cohort;
  }

  private Run run(String command, Object input, String flags) {
    return Run.of(
        command + " --input '" + input + "' --status status " + flags,
        folder.resolve(UUID.randomUUID().toString()));
  }

  private static double[] numbers(List<Object> cells) {
    return cells.stream().mapToDouble(Double.class::cast).toArray();
  }

  /** The best weights are (1, -0.6, 0) / 0.8, and then the groups lie 1.25 scales apart. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.03})
  void theWeightsAndAreasAreThoseOfTheClosedForm(double errors) {
    Run run = run("combine", cohort(8000, errors, 1).write(folder), FLAGS).succeeded();
    Run tried =
        run("validate", cohort(8000, 0, 2).write(folder), "--model " + run.output()).succeeded();
    Map<String, Object> added = run.table("added_value").get(0);
    double best = NormalLaw.INSTANCE.shareAbove(-1.25 / Math.sqrt(2));

    assertThat(numbers(run.column("combination", "weight", "")))
        .containsExactly(new double[] {1.25, -0.75, 0}, within(0.07));
    assertThat((double) tried.table("performance").get(0).get("auc_local"))
        .isCloseTo(best, within(0.015));
    assertThat((double) added.get("auc")).isEqualTo(run.table("adjusted").get(0).get("auc"));
    assertThat((double) added.get("p_value")).isLessThan(1e-9);
  }

  @Test
  void theLimitsOfTheAddedValueHoldTheTruth() {
    Run run =
        run(
            "combine",
            cohort(80_000, 0, 1).with("site", i -> i / 400).write(folder),
            FLAGS + "--by site --cross-validate 5 --report none");
    double truth =
        NormalLaw.INSTANCE.shareAbove(-1.25 / Math.sqrt(2))
            - NormalLaw.INSTANCE.shareAbove(-1 / Math.sqrt(2));
    String holds = "avg((" + truth + " BETWEEN difference_lower AND difference_upper)::int)";

    // Three standard errors of 200 cohorts.
    assertThat((double) run.column("added_value", holds, "").get(0)).isBetween(0.904, 0.996);
  }

  @Test
  void uselessMarkersGetNoCreditForTheirOwnRows() {
    RandomGenerator random = new SplittableRandom(4);
    TestCohort cohort = new TestCohort(2000).with("site", i -> i / 100);
    IntStream.range(0, 30).forEach(j -> cohort.with("g" + j, i -> random.nextGaussian()));
    Run run =
        run(
                "combine",
                cohort.write(folder),
                "--markers 'g*' --formula '~ 1' --by site --cross-validate 5 --fpf 0.1")
            .succeeded();

    // On its own rows such a score has an AUC of about 0.8.
    assertThat((double) run.column("added_value", "avg(auc)", "").get(0)).isBetween(0.44, 0.54);
    assertThat(run.column("added_value", "site", "WHERE p_value < 0.05")).hasSizeLessThan(4);
  }

  @Test
  void aScoreIsItsWeightedResidualsAndAMissingCellGivesNone() throws IOException {
    Path file = cohort(200, 0, 1).withCell("b", 4, "").withCell("c", 5, "").write(folder);
    Run run =
        run("combine", file, "--markers a,b,c --formula '~ 1' --estimator classical").succeeded();
    double[] weights = numbers(run.column("combination", "weight", ""));
    String sum =
        IntStream.range(0, 3)
            .mapToObj(
                j ->
                    String.format(
                        "%2$s * (%1$s - avg(%1$s) FILTER (status = 0) OVER ()) / stddev(%1$s)"
                            + " FILTER (status = 0) OVER ()",
                        "abc".charAt(j), weights[j]))
            .collect(Collectors.joining(" + "));
    List<Map<String, Object>> expected =
        Duck.query("SELECT " + sum + " AS score FROM '" + file + "'");
    List<Map<String, Object>> scores =
        Run.score(run.output(), file, "").succeeded().table("scores");

    for (int row = 6; row < 200; row++) {
      assertThat((double) scores.get(row).get("score"))
          .isCloseTo((double) expected.get(row).get("score"), within(1e-9));
    }
    assertThat(scores.get(4))
        .containsEntry("problem", "missing_value: b")
        .containsEntry("score", null);
    assertThat(run.column("combination", "missing", "")).containsExactly(0L, 1L, 1L);
    assertThat(run.warned()).contains("1 healthy and 1 diseased rows have no score");
    assertThat(run("validate", file, "--model " + run.output()).warned())
        .contains("left out 2 rows");
    Path far = Files.writeString(folder.resolve("far.csv"), "a,b,c\n50,2,2\n5000,2,2\n2,2,2\n");
    double[] drawnIn = numbers(Run.score(run.output(), far, "").column("scores", "score", ""));
    assertThat(drawnIn[0]).isEqualTo(drawnIn[1]).isGreaterThan(drawnIn[2]);
  }

  @Test
  void aDistributedCohortWithADesignAndAutoGivesTheSame() {
    Path file =
        cohort(400, 0.02, 1)
            .withCell("b", 4, "")
            .with("unit", i -> i / 4)
            .with("w", i -> 1 + i % 3)
            .write(folder);
    String flags = FLAGS + "--auto --cluster unit --sample-weight w --cross-validate 3 --strategy ";
    Run local = run("combine", file, flags + "local").succeeded();
    Run spread = run("combine", file, flags + "distributed").succeeded();

    assertThat(spread.table("added_value")).isEqualTo(local.table("added_value"));
    assertThat(
            numbers(
                Run.score(spread.output(), file, "").column("scores", "z", "WHERE z IS NOT NULL")))
        .containsExactly(
            numbers(
                Run.score(local.output(), file, "").column("scores", "z", "WHERE z IS NOT NULL")),
            within(1e-5));
  }

  @Test
  void whatCannotBeCombinedIsNamed() {
    Path file = cohort(120, 0, 1).with("flat", i -> 3).withCell("c", 2, "<1").write(folder);
    run("combine", file, "--markers a --formula '~ 1'").assertRefused("from 2 to 200");
    run("combine", file, "--markers a,b --base b,a --formula '~ 1'")
        .assertRefused("none is left to add");
    run("combine", file, "--markers a,flat --formula '~ 1'")
        .assertRefused("'flat' cannot be fitted");
    run("combine", file, "--markers a,c --formula '~ 1'")
        .assertRefused("'<1' in data row 3", "--censored");
  }
}
