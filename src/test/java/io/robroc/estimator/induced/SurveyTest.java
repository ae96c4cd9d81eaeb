package io.robroc.estimator.induced;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.robroc.testing.Close;
import io.robroc.testing.Duck;
import io.robroc.testing.Fixtures;
import io.robroc.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.TDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sample weights, and intervals by a survey's design. */
class SurveyTest {
  private static final Path REFERENCE = Fixtures.REFERENCE.resolve("survey");
  private static final Path INPUT = REFERENCE.resolve("input.csv");
  private static final String PLAIN =
      "--formula 'marker ~ age' --status status --at age=30,50,70 --fpf 0.01,0.05,0.1,0.2,0.5,0.9";
  private static final String FLAGS =
      PLAIN + " --sample-weight weight --strata stratum --cluster psu";
  private static final List<String> TABLES = List.of("coefficients", "fits", "roc", "summary");

  @TempDir private Path folder;

  private Path changed(String replacement, String rest) {
    Path file = folder.resolve(UUID.randomUUID() + ".csv");
    Duck.copy("SELECT * REPLACE (" + replacement + ") FROM '" + INPUT + "' " + rest, file, "");
    return file;
  }

  @ParameterizedTest
  @CsvSource({"local, 1", "local, 0.000731", "distributed, 17"})
  void asInTheReferenceInAnyUnit(String strategy, double unit) {
    Run run =
        Run.fit(
                changed("weight * " + unit + " AS weight", ""),
                FLAGS + " --strategy " + strategy,
                folder)
            .succeeded();

    for (String table : TABLES) {
      List<Map<String, Object>> expected = Duck.csv(REFERENCE.resolve(table + ".csv"));
      Close.assertRows(run.table(table), expected, 1e-6);
    }
  }

  @Test
  void ordinalAndNonlinearFitsAreThoseOfR() {
    String flags = " --status status --sample-weight weight --estimator ";
    Run ratings =
        Run.fit(
            changed("greatest(4, least(8, floor(marker))) AS marker", ""),
            "--formula 'marker ~ age'" + flags + "ordinal",
            folder);
    Run curve =
        Run.fit(
            INPUT,
            "--formula 'marker ~ a * exp(b * age)' --start a=5,b=0.01" + flags + "classical",
            folder);

    // MASS::polr(method = "probit", weights = weight / mean(weight)) and nls(weights = weight)
    Close.assertClose(
        Stream.of(ratings, curve)
            .flatMap(
                run ->
                    run
                        .succeeded()
                        .column("coefficients", "estimate", "WHERE \"group\" = 'healthy'")
                        .stream())
            .mapToDouble(Double.class::cast)
            .toArray(),
        new double[] {0.0242681024, 5.69243940747, 0.00414402181},
        1e-6);
  }

  /** As survey::degf gives them. */
  @ParameterizedTest
  @CsvSource({"stratum > 0, 15", "stratum <= 3, 3", "stratum > 2 | psu == 1, 13", "psu == 1, 0"})
  void aSubgroupHasTheFreedomOfItsOwnUnits(String kept, double freedom) {
    Run run = Run.fit(INPUT, FLAGS + " --bootstrap 39 --where '" + kept + "'", folder).succeeded();

    assertThat(run.column("fits", "design_df", "")).containsOnly(freedom);
    assertThat(run.column("summary", "auc_lower IS NULL", "")).containsOnly(freedom == 0);
    assertThat(run.warned().contains("gives no variance")).isEqualTo(freedom == 0);
  }

  @Test
  void aSubsampleOfRowsGivesTheErrorOfAllOrOfUnitsNoLess() {
    Function<String, Double> error =
        flags ->
            (Double)
                Run.fit(INPUT, flags + " --estimator classical --bootstrap 400", folder)
                    .succeeded()
                    .column("coefficients", "estimate_se", "")
                    .get(0);
    String rows = PLAIN + " --sample-weight weight --strata stratum";
    String part = " --strategy distributed --subsample 300";

    assertThat(error.apply(rows + part) / error.apply(rows)).isBetween(0.7, 1.3);
    assertThat(error.apply(FLAGS + part) / error.apply(FLAGS)).isBetween(1.0, 2.0);
  }

  @Test
  void aSavedModelKeepsItsWeights() throws IOException {
    Run fit = Run.fit(INPUT, FLAGS, folder);
    Run scores =
        Run.score(
                fit.output(),
                Files.writeString(folder.resolve("new.csv"), "age,marker\n50,7\n"),
                "--fpf 0.05")
            .succeeded();

    Close.assertRows(
        scores.table("scores"),
        Duck.query(
            "SELECT threshold FROM '"
                + REFERENCE
                + "/roc.csv' WHERE estimator = 'robust' AND age = 50 AND fpf = 0.05"),
        1e-6);
  }

  @Test
  void sharesCountPeople() {
    Run run =
        Run.fit(
                INPUT,
                "--formula 'marker ~ 1' --status status --sample-weight weight --estimator"
                    + " classical --threshold 7 --prevalence sample --fpf 0.1",
                folder)
            .succeeded();
    Object threshold = run.column("roc", "threshold", "").get(0);

    Close.assertRows(
        run.table("accuracy"),
        Duck.query(
            "SELECT sum(weight * status) FILTER (marker > 7) / sum(weight) FILTER (marker > 7) AS"
                + " ppv FROM '"
                + INPUT
                + "'"),
        1e-9);
    String share =
        "SELECT sum(weight) FILTER (marker > "
            + threshold
            + " + 1e-9) / sum(weight) AS %s FROM '"
            + INPUT
            + "' WHERE status = %s";
    Close.assertRows(
        run.query("calibration", "*", "WHERE fpf = 0.1"),
        Duck.query(String.format(share, "flagged", 0)),
        1e-9);
    Close.assertRows(run.table("adjusted"), Duck.query(String.format(share, "tpf", 1)), 1e-9);
  }

  /**
   * The reference gives standard deviations of draws, and an interval is t of those to each side.
   */
  @ParameterizedTest
  @CsvSource({"classical, 0.1", "robust, 0.15"})
  void intervalsFollowTheDesign(String estimator, double tolerance) {
    Run run =
        Run.fit(INPUT, FLAGS + " --bootstrap 1000 --level 0.8 --estimator " + estimator, folder)
            .succeeded();
    double freedom =
        Duck.number(
            Duck.query(
                    "SELECT count(DISTINCT (stratum, psu)) - count(DISTINCT stratum) AS df FROM '"
                        + INPUT
                        + "'")
                .get(0),
            "df");
    double width = 2 * new TDistribution(freedom).inverseCumulativeProbability(0.9);

    List<Object> widths =
        new ArrayList<>(run.column("coefficients", "estimate_upper - estimate_lower", ""));
    widths.addAll(run.column("summary", "auc_upper - auc_lower", ""));
    List<Map<String, Object>> errors =
        Duck.query(
            "SELECT * FROM '" + REFERENCE + "/errors.csv' WHERE estimator = '" + estimator + "'");
    List<Object> deviations = new ArrayList<>(run.column("coefficients", "estimate_se", ""));
    deviations.addAll(run.column("summary", "auc_se", ""));
    assertThat(widths).hasSameSizeAs(errors);
    for (int k = 0; k < errors.size(); k++) {
      assertThat((Double) deviations.get(k) / Duck.number(errors.get(k), "standard_error"))
          .as("%s", errors.get(k))
          .isCloseTo(1, within(tolerance));
      assertThat((Double) widths.get(k) / width / Duck.number(errors.get(k), "standard_error"))
          .as("%s", errors.get(k))
          .isCloseTo(1, within(tolerance));
    }
  }

  @Test
  void unitsAreCountedBeforeRowsAreLeftOut() {
    String flags = FLAGS + " --bootstrap 39 --estimator classical";
    String kept = "stratum > 1 | psu == 1";
    Run filtered = Run.fit(INPUT, flags + " --where '" + kept + "'", folder).succeeded();
    Run weightless =
        Run.fit(
                changed("if(stratum > 1 OR psu = 1, weight, 0) AS weight", ""),
                flags + " --strategy distributed",
                folder)
            .succeeded();

    Close.assertRows(weightless.table("summary"), filtered.table("summary"), 1e-7);
    assertThat(weightless.warned()).contains("for a weight of 0");
    Run.fit(changed("weight AS weight", "WHERE stratum > 1 OR psu = 1"), flags, folder)
        .assertRefused("the stratum '1' has one primary unit");
  }

  @ParameterizedTest
  @CsvSource({
    "--estimator ordinal, it is for the estimators",
    "'--estimator robust,ordinal', ordinal cannot take weights",
    "--auto, cannot take weights",
    "--tails separate, cannot take weights",
    "--cross-validate 5, cannot take weights"
  })
  @Test
  void aNegativeWeightIsRefused() {
    Run.fit(changed("-weight AS weight", ""), FLAGS, folder).assertRefused("-400 in data row 1");
  }
}
