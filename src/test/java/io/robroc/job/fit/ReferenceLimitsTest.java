package io.robroc.job.fit;

import static org.assertj.core.api.Assertions.assertThat;

import io.robroc.api.ReferenceLimits;
import io.robroc.data.Vectors;
import io.robroc.distribution.NormalLaw;
import io.robroc.spark.ml.RobustReference;
import io.robroc.testing.Close;
import io.robroc.testing.Fixtures;
import io.robroc.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReferenceLimitsTest {
  private static final NormalLaw NORMAL = NormalLaw.INSTANCE;

  @TempDir private Path folder;

  /** Long to the left among the young, and to the right among the old. */
  private static double marker(double age, double score) {
    double skew = (age - 49.99) / 60;
    return 100 + 8 * Math.expm1(skew * score) / skew;
  }

  private Path file(int rows, IntFunction<String> line) throws IOException {
    return Files.writeString(
        Files.createTempFile(folder, "rows", ".csv"),
        IntStream.range(0, rows)
            .mapToObj(line)
            .collect(Collectors.joining("\n", "age,value\n", "\n")));
  }

  private Path skewed(int rows) throws IOException {
    Random random = new Random(1);
    return file(
        rows,
        row -> {
          double age = 20 + 60 * random.nextDouble();
          return age + "," + marker(age, random.nextGaussian());
        });
  }

  private Run run(String command, Path input, String flags) {
    return Run.of(
        command + " --input " + input + " " + flags, folder.resolve(UUID.randomUUID().toString()));
  }

  private Run ofRanks() throws IOException {
    return run(
            "reference",
            file(399, row -> "50," + (row + 1)),
            "--formula 'value ~ 1' --estimator classical")
        .succeeded();
  }

  private static double[] numbers(Run run, String table, String column, String rest) {
    return run.column(table, column, rest).stream()
        .mapToDouble(cell -> ((Number) cell).doubleValue())
        .toArray();
  }

  @Test
  void withoutCovariatesTheLimitsAreOrderStatistics() throws IOException {
    Run fit = ofRanks();
    Close.assertClose(numbers(fit, "limits", "\"limit\"", ""), new double[] {10, 200, 390}, 1e-9);
    // In R, qbinom(c(0.025, 0.975), 399, 0.025) + 0:1 gives the ranks 4 and 17.
    Close.assertClose(
        numbers(fit, "limits", "unnest([limit_lower, limit_upper])", "WHERE centile < 50"),
        new double[] {4, 17},
        1e-9);
    assertThat(fit.column("fits", "\"group\"", "")).containsExactly("healthy");

    Path rows = file(5, row -> "50," + new String[] {"9.9", "10", "390", "1e200", ""}[row]);
    assertThat(Run.score(fit.output(), rows, "").column("scores", "flag", ""))
        .containsExactly("low", "within", "within", "high", null);
    assertThat(
            Run.score(fit.output(), rows, "--centiles 95")
                .column("scores", "flag", "WHERE limit_low IS NULL"))
        .containsExactly("within", "within", "high", "high", null);
    Run.score(fit.output(), rows, "--fpf 0.1").assertRefused("--centiles");
  }

  @ParameterizedTest
  @CsvSource({
    "20, 2, holds",
    "20, 3, cannot_tell",
    "20, 5, fails",
    "10, 0, cannot_tell",
    "400, 20, holds",
    "400, 80, fails"
  })
  void aLaboratoryVerifiesThem(int people, int outside, String verdict) throws IOException {
    Path rows = file(people, row -> "50," + (row >= outside ? 200 : row % 2 == 0 ? 500 : 0));
    Run tried = run("validate", rows, "--model " + ofRanks().output()).succeeded();
    assertThat(tried.table("verification").get(0))
        .containsEntry("verdict", verdict)
        .containsEntry("low", outside / 2L)
        .containsEntry("high", (outside + 1) / 2L);
  }

  @Test
  void aChangingShapeIsChosenAndHalvesTheError() throws IOException {
    Path rows = skewed(20_000);
    double z = NORMAL.quantile(0.95);
    double[] truth = {marker(30, -z), marker(30, z), marker(70, -z), marker(70, z)};
    ToDoubleFunction<String> error =
        flags -> {
          Run fit =
              run(
                      "reference",
                      rows,
                      "--formula 'value ~ age' --auto --estimator robust --at age=30,70 --centiles"
                          + " 5,95"
                          + flags)
                  .succeeded();
          return Arrays.stream(Vectors.moved(numbers(fit, "limits", "\"limit\"", ""), -1, truth))
              .map(Math::abs)
              .sum();
        };
    assertThat(error.applyAsDouble("")).isLessThan(error.applyAsDouble(" --shape-by none") / 2);
  }

  @Test
  void aDistributedFitGivesTheSameLimits() throws IOException {
    Path rows = skewed(1500);
    String flags = "--formula 'value ~ age' --shape-by age --cross-validate 2 --strategy ";
    Run local = run("reference", rows, flags + "local").succeeded();
    Run spread = run("reference", rows, flags + "distributed").succeeded();
    for (String column : List.of("\"limit\"", "limit_lower")) {
      Close.assertClose(
          numbers(spread, "limits", column, "WHERE centile = 50"),
          numbers(local, "limits", column, "WHERE centile = 50"),
          1e-6);
    }
    assertThat(spread.column("verification", "low", ""))
        .isEqualTo(local.column("verification", "low", ""));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--estimator ordinal",
        "--estimator robust-kernel --bootstrap 39 --shape-by age",
        "--estimator bayes --draws 400 --burn-in 50",
        "--auto --sample-weight bmi --strata sex --cluster id --bootstrap 39 --keep-draws",
        "--errors smooth --shape-by age --by sex --keep-residuals"
      })
  void everyKindOfStudyLeavesOutItsShareOfTheHealthy(String flags) {
    Run fit =
        run(
                "reference",
                Fixtures.EXAMPLE,
                "--formula 'marker ~ age' --status status --centiles 25,75 --at age=50 " + flags)
            .succeeded();
    assertThat(fit.warned()).contains("left out 164 of 600 rows for a status that is not healthy");
    assertThat(fit.column("limits", "limit_lower < \"limit\" AND \"limit\" < limit_upper", ""))
        .isNotEmpty()
        .containsOnly(true);
    assertThat(
            numbers(
                Run.score(fit.output(), Fixtures.EXAMPLE, "--where 'status == 0'"),
                "scores",
                "avg((flag = 'within')::INT)",
                "")[0])
        .isBetween(0.42, 0.56);
  }

  @Test
  void theAreaOfAShapedCurveIsTheIntegralOfItsSensitivities() {
    Run fit =
        run(
                "fit",
                Fixtures.EXAMPLE,
                "--formula 'marker ~ age' --status status --estimator robust --shape-by age --at"
                    + " age=35 --fpf 0.0001:0.9999:0.0002 --report none")
            .succeeded();
    Close.assertClose(
        numbers(fit, "summary", "auc", ""), numbers(fit, "roc", "avg(tpf)", ""), 1e-4);
  }

  @Test
  void theJavaApiAndAStageGiveTheCommandsLimits() {
    Run fit =
        run(
                "reference",
                Fixtures.EXAMPLE,
                "--formula 'marker ~ age' --status status --estimator robust --at age=50")
            .succeeded();
    double upper = numbers(fit, "limits", "\"limit\"", "")[2];
    ReferenceLimits limits = ReferenceLimits.of("marker ~ age", Fixtures.exampleSubjects());
    assertThat(limits.limit(Map.of("age", 50), 97.5).upper())
        .isEqualTo(numbers(fit, "limits", "limit_upper", "")[2]);
    assertThat(Stream.of(upper, upper + 0.01).map(marker -> limits.flag(Map.of("age", 50), marker)))
        .containsExactly(ReferenceLimits.Flag.WITHIN, ReferenceLimits.Flag.HIGH);
    assertThat(
            new RobustReference()
                .setFormula("marker ~ age")
                .with("statusCol", "status")
                .fit(Fixtures.exampleDataset())
                .transform(Fixtures.exampleDataset())
                .collectAsList())
        .map(row -> row.<Object>getAs("limit_high"))
        .isEqualTo(
            Run.score(fit.output(), Fixtures.EXAMPLE, "").column("scores", "limit_high", ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          'marker ~ age' --centiles 0,100            | between 0 and 100
          'marker ~ age' --centiles 0.025,0.975      | in percent
          'marker ~ sex' --shape-by sex              | is no number
          'marker ~ age' --shape-by bmi              | no covariate
          'marker ~ age' --estimator rocglm          | needs two groups
          'marker ~ age' --where 'id < 3'            | rows
          'status ~ 1' --where 'status == 0'         | cannot be fitted
          """)
  void badInputIsNamed(String flags, String cause) {
    run("reference", Fixtures.EXAMPLE, "--formula " + flags).assertRefused(cause);
  }

  @Test
  void tooFewRowsLeaveALimitOpen() throws IOException {
    Run fit =
        run(
                "reference",
                file(120, row -> "50," + row),
                "--formula 'value ~ 1' --estimator classical")
            .succeeded();
    assertThat(fit.warned())
        .contains("--centiles 2.5,97.5 needs 146 healthy rows, and there are 120");
    assertThat(fit.column("limits", "limit_upper IS NULL", "")).containsExactly(false, false, true);
  }

  /** The values 1 to 400, of which those above 360 are not measured. */
  private Run ofCensored() throws IOException {
    Path input = file(400, i -> "50," + (i < 360 ? i + 1 : ">360"));
    return run("reference", input, "--formula 'value ~ 1' --auto").succeeded();
  }

  @Test
  void aLimitAmongUnmeasuredValuesIsOpen() throws IOException {
    Run run = ofCensored();

    assertThat(run.column("limits", "limit_upper IS NULL", "")).containsExactly(false, false, true);
    assertThat(run.warned()).contains("some limits lie among the values written as '>360'");
  }

  @Test
  void aValueIsFlaggedOnlyIfItsSideIsKnown() throws IOException {
    Path input =
        Files.writeString(folder.resolve("new.csv"), "value\n200\n<5\n<200\n>100\n>500\n370\n");
    Run run = Run.score(ofCensored().output(), input, "");

    String hidden = "beyond_limit: value";
    assertThat(run.column("scores", "coalesce(flag, problem)", ""))
        .containsExactly("within", "low", hidden, hidden, hidden, hidden);
    assertThat(run.column("scores", "centile IS NULL", "WHERE flag IS NOT NULL"))
        .containsExactly(false, true);
  }

  @Test
  void aLimitThatWasNotMeasuredIsNotVerified() throws IOException {
    Path input = file(400, i -> "50," + (i == 0 ? "<20" : i + 1));
    Run run = run("validate", input, "--model " + ofCensored().output()).succeeded();

    assertThat(run.json("run.json").get("verdict").asText()).contains("cannot tell", "For 10% of");
    assertThat(run.warned()).contains("a limit that the model's rows did not have");
  }

  @Test
  void intervalsByRanksHoldTheTruthAtTheEndsOfAge() throws IOException {
    RandomGenerator random = new SplittableRandom(6);
    Path input =
        Files.writeString(
            folder.resolve("sites.csv"),
            IntStream.range(0, 100 * 300)
                .mapToObj(
                    i -> {
                      int age = random.nextInt(20, 81);
                      return i / 300
                          + ","
                          + age
                          + ","
                          + Math.round(
                              100 * Math.exp(0.03 * (age - 50) + 0.4 * random.nextGaussian()));
                    })
                .collect(Collectors.joining("\n", "site,age,value\n", "\n")));
    Run run =
        run(
            "reference",
            input,
            "--formula 'value ~ age' --by site --estimator ordinal --at age=25,50,75");
    String truth = "round(100 * exp(0.03 * (age - 50) + 0.4 * 1.96 * sign(centile - 50)))";

    assertThat(
            run.column(
                "limits",
                "avg(("
                    + truth
                    + " BETWEEN coalesce(limit_lower, 0) AND coalesce(limit_upper, 1e9))::INT)",
                "GROUP BY age, centile"))
        .hasSize(9)
        .allSatisfy(share -> assertThat((double) share).isGreaterThan(0.88));
    assertThat(run.column("limits", "DISTINCT limit_lower % 1", "WHERE limit_lower IS NOT NULL"))
        .containsOnly(0.0);
  }
}
