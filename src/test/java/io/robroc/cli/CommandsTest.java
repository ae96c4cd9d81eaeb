package io.robroc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.robroc.settings.Decimals;
import io.robroc.testing.Fixtures;
import io.robroc.testing.Run;
import io.robroc.testing.TestCohort;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each command from end to end, on Spark: what it prints, and how it ends. */
class CommandsTest {
  @TempDir private Path folder;

  private Cli fit(TestCohort cohort, String flags) {
    return Cli.of(
        "fit --input " + cohort.write(folder) + " " + flags,
        folder.resolve("out-" + UUID.randomUUID()));
  }

  @Test
  void aQuietFitOfASoundCohortPrintsOnlyItsTable() {
    Cli run = fit(new TestCohort(), TestCohort.FLAGS + " --quiet").succeeded();
    assertThat(run.err()).isEmpty();
    assertThat(run.out())
        .contains("Used 120 of 120 rows: 60 healthy and 60 diseased.", "The robust fit rejected");
  }

  @Test
  void cohortsAreListedAndTheirProblemsWarnedOf() {
    Cli run =
        fit(
                new TestCohort(40 * 60)
                    .with("site", i -> i / 60)
                    .with("year", i -> 2020)
                    .withCell("marker", 100, "Inf"),
                TestCohort.FLAGS + " --by 'site, year' --at age=40")
            .succeeded();
    assertThat(run.err())
        .contains(
            "Read as delimited text",
            "delimiter comma",
            "warning: site '1', year '2020' was not fitted",
            "data row 101");
    assertThat(run.out())
        .contains("Used 2,340 of 2,400 rows; fitted 39 of 40 cohorts.", "The tables have all 39");
    assertThat(run.out().lines()).hasSizeLessThan(30);
  }

  @Test
  void aComparisonPrintsTheDifferenceOfItsTable() {
    Cli run =
        Cli.of(
            "compare --input "
                + Fixtures.EXAMPLE
                + " --formula 'marker ~ 1' --status status --against bmi --bootstrap 99",
            folder.resolve("out"));
    assertThat(run.out())
        .contains(
            "AUC difference",
            "Intervals: 95%, percentile bootstrap, 99 draws.",
            Decimals.fixed((Double) run.result().column("comparison", "difference", "").get(0), 3)
                + " (");
  }

  @Test
  void aGeneratedCohortIsFittedAndScored() {
    Cli cohort = Cli.of("generate --rows 1e3 --sites 3", folder.resolve("cohort")).succeeded();
    String input = " --input " + cohort.output().resolve("cohort.parquet");
    Cli fit = Cli.of("fit " + TestCohort.FLAGS + input, folder.resolve("fit")).succeeded();
    Cli scores =
        Cli.of("score --fpf 0.1 --model " + fit.output() + input, folder.resolve("scores"));
    assertThat(cohort.out()).startsWith("Synthetic cohort: 1,000 rows at 3 sites");
    assertThat(scores.out())
        .contains(
            "Scored 1,000 of 1,000 rows by the robust fit.",
            "Positive at FPF 0.1: "
                + scores.result().query("scores", "id", "WHERE positive").size()
                + ".");
  }

  @Test
  void bothEnginesWriteTheSame() throws IOException {
    String input = " --csv --input " + Fixtures.EXAMPLE;
    String model = input + " --model " + folder.resolve("fit-spark");
    for (String line :
        List.of(
            "fit --auto --bootstrap 39 --at age=50 " + TestCohort.FLAGS + input,
            "score" + model,
            "validate --status status" + model)) {
      Map<String, Path> outputs = new HashMap<>();
      for (String engine : List.of("local", "spark")) {
        Run run =
            Cli.of(
                    line + " --engine " + engine,
                    folder.resolve(line.split(" ", 2)[0] + "-" + engine))
                .result();
        assertThat(run.json("run.json").get("engine").asText()).isEqualTo(engine);
        outputs.put(engine, run.output());
      }
      assertThat(outputs.get("spark").toFile().list((parent, name) -> name.endsWith(".csv")))
          .isNotEmpty()
          .allSatisfy(
              name ->
                  assertThat(outputs.get("local").resolve(name))
                      .hasSameTextualContentAs(outputs.get("spark").resolve(name)));
    }
  }

  @Test
  void aSweepPrintsALineForEachScenario() throws IOException {
    Path file =
        Files.writeString(folder.resolve("sweep.conf"), Fixtures.SMALL_SWEEP + "eta = [2, 3]");
    Cli run = Cli.of("simulate --replications 5 --config " + file, folder.resolve("out"));
    assertThat(run.out())
        .startsWith("2 scenarios, each with 5 replications.")
        .contains(Decimals.fixed((Double) run.result().column("summary", "mse", "").get(3), 4));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          ~ age                 | '~' belongs to no flag
          --master yarn         | --master 'yarn'; spark-submit
          --estimater robust    | Did you mean '--estimator'?
          --against age         | '--against' is not a flag of this command
          --eta 2 --eta 3       | --eta; only once
          --auto=yes            | --auto takes no value
          --eta --auto          | --eta lacks its value
          --engine local --master local[2] | --master; --engine local
          --config nowhere.conf | --config 'nowhere.conf'
          --by site             | --by; 'site'
          """)
  void aMistakeEndsInOneMessage(String flags, String parts) {
    Cli run = fit(new TestCohort(), TestCohort.FLAGS + " " + flags);
    run.assertRefused(parts.split("; "));
    assertThat(run.output()).doesNotExist();
  }
}
