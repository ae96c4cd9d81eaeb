package io.robroc.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import io.robroc.sampling.DesignMean;
import io.robroc.sampling.Freedom;
import io.robroc.testing.Close;
import io.robroc.testing.Duck;
import io.robroc.testing.Fixtures;
import io.robroc.testing.Run;
import io.robroc.testing.TestCohort;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CalibrationTest {
  private static final String AT_TENTH = "WHERE estimator = 'robust' AND fpf = 0.1";

  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"local", "distributed"})
  void ratesAreThoseOfTheScoredRows(String strategy) {
    Run run =
        Run.fit(Fixtures.EXAMPLE, TestCohort.FLAGS + " --strategy " + strategy, folder).succeeded();
    Run scores = Run.score(run.output(), Fixtures.EXAMPLE, "--fpf 0.1");
    List<Map<String, Object>> rates = run.query("calibration", "*", AT_TENTH);

    assertThat(rates).hasSize(6);
    for (Map<String, Object> rate : rates) {
      String condition =
          rate.get("stratum")
              .toString()
              .replace("all", "true")
              .replaceAll("= ([FM])", "= '$1'")
              .replace("< age", "< age AND age")
              .replace("age", "age::DOUBLE");
      Close.assertRows(
          List.of(rate),
          scores.query(
              "scores",
              "count(*) n, avg(positive::INT) flagged",
              "WHERE status = '0' AND " + condition),
          1e-12);
    }
    assertThat(rates.subList(1, 4))
        .allMatch(third -> Math.abs(Duck.number(third, "n") - 436 / 3.0) < 2);
  }

  @Test
  void limitsAndChancesAreThoseOfR() {
    DesignMean flags = new DesignMean(false);
    IntStream.range(0, 200).forEach(row -> flags.add(0, 1, row < 17 ? 1 : 0));
    Rate rate = Rate.of("all", 0.05, flags, new Freedom(200, Double.POSITIVE_INFINITY, 1, 1), 0.95);

    // prop.test(17, 200, correct = FALSE) and pbinom(16, 200, 0.05, lower.tail = FALSE)
    Close.assertClose(
        new double[] {rate.bounds().lower(), rate.bounds().upper(), rate.tailChance()},
        new double[] {0.05374575, 0.1318959, 0.02379946},
        1e-7);
  }

  @Test
  void copiesOfASubjectDoNotNarrowTheLimits() {
    RandomGenerator random = new SplittableRandom(1);
    double[] markers = random.doubles(400).toArray();
    TestCohort copies =
        new TestCohort(3600).with("marker", i -> markers[i % 400]).with("id", i -> i % 400);
    String flags = "--formula 'marker ~ 1' --status status --cross-validate 5";
    ToDoubleFunction<String> width =
        more ->
            (Double)
                copies
                    .fit(flags + more, folder)
                    .succeeded()
                    .column("calibration", "flagged_upper - flagged_lower", AT_TENTH)
                    .get(0);

    assertThat(width.applyAsDouble(" --cluster id") / width.applyAsDouble("")).isBetween(2.3, 3.9);
  }

  @Test
  void unseenRowsShowAnOverfitThatTheFittedRowsHide() {
    RandomGenerator random = new SplittableRandom(1);
    TestCohort cohort =
        new TestCohort(400)
            .with("marker", i -> random.nextGaussian())
            .with("ward", i -> "w" + i / 10);
    String flags = "--formula 'marker ~ ward' --status status --estimator classical";
    Run seen = cohort.fit(flags, folder);
    Run unseen = cohort.fit(flags + " --cross-validate 10", folder);
    String overall = "WHERE stratum = 'all' AND fpf = 0.1";

    // With five rows for each mean, a new error is sqrt(1.25 / 0.8) as wide as a residual, so 15%
    // pass.
    assertThat(seen.column("calibration", "flagged", overall)).containsExactly(0.1);
    assertThat((Double) unseen.column("calibration", "flagged", overall).get(0))
        .isBetween(0.12, 0.2);
    assertThat(unseen.table("roc")).isEqualTo(seen.table("roc"));
    assertThat(
            cohort
                .fit(flags + " --cross-validate 10 --strategy distributed", folder)
                .table("calibration"))
        .isEqualTo(unseen.table("calibration"));
  }

  @Test
  void aFoldThatCannotBeFittedIsReported() {
    Run run =
        new TestCohort(16).fit(TestCohort.FLAGS + " --cross-validate 2 --auto", folder).succeeded();

    assertThat(run.warned()).contains("folds could not be fitted (too_few_rows");
  }

  @Test
  void aRateThatIsClearlyOffNamesItsRemedy() {
    RandomGenerator random = new SplittableRandom(1);
    TestCohort skewed =
        new TestCohort(2000).with("marker", i -> Math.exp(random.nextGaussian() + i % 2));
    TestCohort spreading =
        new TestCohort(4000)
            .with("marker", i -> i % 2 + random.nextDouble(-1, 1) * (i / 2 % 2 == 0 ? 1 : 1.5));

    assertThat(skewed.fit(TestCohort.FLAGS, folder).warned())
        .containsPattern("threshold for 5% flags 1\\d\\.\\d% of all healthy rows.*--auto");
    assertThat(spreading.fit(TestCohort.FLAGS, folder).warned())
        .containsPattern("flags 0% of the healthy rows with sex = F.*--auto");
    assertThat(skewed.fit(TestCohort.FLAGS + " --auto --cross-validate 5", folder).warned())
        .isEmpty();
  }
}
