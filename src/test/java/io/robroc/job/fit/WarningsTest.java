package io.robroc.job.fit;

import static io.robroc.testing.TestCohort.FLAGS;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.robroc.testing.Close;
import io.robroc.testing.Fixtures;
import io.robroc.testing.Run;
import io.robroc.testing.TestCohort;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each doubt is returned and goes to the problems table, and the run finishes. */
class WarningsTest {
  @TempDir private Path folder;

  private Run assertWarns(TestCohort cohort, String flags, String code, String... parts) {
    Run run = cohort.fit(flags, folder).succeeded();
    List<Object> messages =
        run.column("problems", "message", "WHERE severity = 'warning' AND code = '" + code + "'");
    assertThat(messages).as(run.warned()).isNotEmpty();
    assertThat(messages.get(0).toString()).contains(parts);
    assertThat(run.warned()).contains(messages.get(0).toString());
    return run;
  }

  @Test
  void soundCohortHasNone() {
    Run run = new TestCohort().fit(FLAGS, folder).succeeded();
    assertThat(run.warned()).isEmpty();
    assertThat(run.table("problems")).isEmpty();
  }

  @Test
  void everyRowIsUsedOrCounted() throws IOException {
    TestCohort cohort =
        new TestCohort()
            .withCell("marker", 0, "NA")
            .withCell("age", 0, "")
            .withCell("age", 1, "NaN")
            .withCell("status", 2, "")
            .with("status", i -> i >= 110, i -> 9);
    String flags = FLAGS + " --diseased 1 --healthy 0";
    assertWarns(cohort, flags, "other_status", "10 of 120");
    Run run = assertWarns(cohort, flags, "missing_values", "3 of 120", "1 in 'marker', 1 in 'age'");

    JsonNode record = run.json("run.json");
    assertThat(record.get("rows_read").asInt()).isEqualTo(120);
    assertThat(record.get("rows_used").asInt()).isEqualTo(107);
    assertThat(record.get("rows_left_out"))
        .hasToString("{\"missing_value\":3,\"other_status\":10,\"cohort_not_fitted\":0}");
    assertThat(run.column("fits", "n", "WHERE estimator = 'robust'")).containsExactly(53L, 54L);
  }

  @Test
  void lowAucIsNeverFlipped() {
    Run run =
        assertWarns(new TestCohort(), FLAGS + " --diseased 0", "low_auc", "--direction lower");
    assertThat((Double) run.column("summary", "max(auc)", "").get(0)).isLessThan(0.5);
    assertWarns(new TestCohort(), FLAGS + " --direction lower", "low_auc", "--direction higher");
  }

  @Test
  void tinyGroup() {
    assertWarns(new TestCohort(24), FLAGS, "small_group", "healthy", "12 rows");
  }

  @ParameterizedTest
  @CsvSource({"0, A", "0, X", "1, A", "1, X"})
  void levelInOneGroupGetsNoCurve(int group, String level) {
    TestCohort cohort = new TestCohort().with("sex", i -> i % 2 == group && i < 20, i -> level);
    Run run = assertWarns(cohort, FLAGS, "level_in_one_group", "'sex'", "'" + level + "'");

    assertThat(run.column("summary", "sex", "")).containsOnly("F", "M");
    assertThat(run.table("adjusted")).hasSize(2 * 99);
    assertWarns(cohort, FLAGS + " --at sex=F," + level, "level_without_curve", "'" + level + "'");
  }

  @Test
  void curvesOfTheOtherLevelsDoNotDependOnWhichIsTheBaseline() {
    Function<String, Run> named =
        level ->
            new TestCohort().with("sex", i -> i % 2 == 1 && i < 20, i -> level).fit(FLAGS, folder);
    Close.assertRows(named.apply("A").table("roc"), named.apply("X").table("roc"), 1e-8);
  }

  @Test
  void levelWithMostRowsRejected() {
    TestCohort cohort =
        new TestCohort()
            .with("sex", i -> i < 12, i -> "X")
            .with("marker", i -> i < 12 && i % 2 == 0, i -> 100 * i);
    assertWarns(cohort, FLAGS, "level_mostly_rejected", "'X'", "healthy");
  }

  @Test
  void rareLevel() {
    assertWarns(new TestCohort().with("sex", i -> i < 4, i -> "X"), FLAGS, "small_level", "'X'");
  }

  @Test
  void constantFactor() {
    assertWarns(new TestCohort().with("sex", i -> "F"), FLAGS, "constant_factor", "'sex'");
  }

  @Test
  void thirdOfAGroupRejected() {
    TestCohort cohort = new TestCohort().with("marker", i -> i % 6 == 0, i -> 500 + i);
    assertWarns(cohort, FLAGS, "many_rejected", "20 of the 60");
  }

  @Test
  void gridPointOutsideOneGroupsRange() {
    TestCohort cohort = new TestCohort().withCell("age", 0, "90");
    Run run =
        assertWarns(
            cohort, FLAGS + " --at age=20,69,80", "extrapolated", "80", "diseased 20 to 69");
    assertThat(run.column("summary", "age", "WHERE extrapolated")).hasSize(4).containsOnly(80.0);
  }

  @Test
  void thresholdBeyondTheTransformIsEmptyNotMirrored() {
    TestCohort cohort = new TestCohort().with("marker", i -> 20 + i / 2 * 7 % 50 + i % 7);
    Run run =
        assertWarns(
            cohort, FLAGS + " --transform sqrt --at age=-500", "threshold_undefined", "sqrt");
    assertThat(run.column("roc", "threshold", "")).containsOnlyNulls();
  }

  @Test
  void theSamplesPrevalenceServesEveryAge() {
    String flags = " --threshold 21 --prevalence sample";
    assertWarns(new TestCohort(), FLAGS + flags, "one_prevalence", "50%", "--by");
    assertThat(
            new TestCohort().fit("--formula 'marker ~ 1' --status status" + flags, folder).warned())
        .isEmpty();
  }

  @Test
  void manyDiseasedAreOlderThanEveryHealthyPerson() {
    TestCohort cohort = new TestCohort().with("age", i -> 20 + i / 2 + 24 * (i % 2));
    assertWarns(cohort, FLAGS, "extrapolated", "40% of the diseased", "--where");
  }

  @Test
  void theWrongDirectionHasAYoudenIndexOfZero() {
    String flags = "--formula 'marker ~ age' --status status --direction lower --shape-by age";
    Run run = Run.fit(Fixtures.EXAMPLE, flags + " --estimator robust", folder).succeeded();

    assertThat(run.column("summary", "min(youden)", "")).containsExactly(0.0);
    assertThat(run.column("problems", "code", "")).contains("low_auc");
  }
}
