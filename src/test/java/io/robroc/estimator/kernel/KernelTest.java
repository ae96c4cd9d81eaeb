package io.robroc.estimator.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.robroc.analysis.Analysis;
import io.robroc.analysis.Cohort;
import io.robroc.analysis.CohortModel;
import io.robroc.data.Block;
import io.robroc.data.Rows;
import io.robroc.data.Tasks;
import io.robroc.estimator.Estimator;
import io.robroc.estimator.Estimators;
import io.robroc.roc.ByGroup;
import io.robroc.roc.Group;
import io.robroc.testing.Close;
import io.robroc.testing.Duck;
import io.robroc.testing.Fixtures;
import io.robroc.testing.Run;
import io.robroc.testing.Samples;
import io.robroc.testing.TestCohort;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KernelTest {
  private static final Path REFERENCE = Fixtures.REFERENCE.resolve("kernel");
  private static final String FLAGS = "--status status --fpf 0.01,0.05,0.1,0.2,0.5,0.9 ";

  @TempDir private Path folder;

  private static void assertAsIn(
      Path file, String columns, int degree, String name, Run run, double tolerance) {
    Close.assertRows(
        run.query(
            file.getFileName().toString().replaceAll("chosen-|\\.csv", ""),
            "*",
            "WHERE estimator = '" + (name.equals("robust") ? "robust-kernel" : "kernel") + "'"),
        Duck.query(
            "SELECT "
                + columns
                + " FROM "
                + Duck.csvSource(file)
                + " WHERE estimator = '"
                + name
                + "' AND degree = "
                + degree),
        tolerance);
  }

  private void assertAsIn(Path reference, Path input, String formula, String bandwidths) {
    String covariate = formula.split("~")[1];
    Object at =
        Duck.query(
                "SELECT string_agg(DISTINCT "
                    + covariate
                    + "::VARCHAR, ',') AS v FROM '"
                    + reference
                    + "/summary.csv'")
            .get(0)
            .get("v");
    String all = "* EXCLUDE (degree, estimator)";
    String widths = "bandwidth_mean, bandwidth_scale";
    for (int degree = 0; degree < 2; degree++) {
      String flags =
          FLAGS
              + "--estimator robust-kernel,kernel --formula "
              + formula
              + " --kernel-degree "
              + degree
              + " --at "
              + covariate
              + "="
              + at;
      Run given = Run.fit(input, flags + " --bandwidth " + bandwidths, folder).succeeded();
      for (String table : List.of("fits.csv", "roc.csv", "summary.csv")) {
        assertAsIn(reference.resolve(table), all, degree, "robust", given, 1e-6);
        assertAsIn(reference.resolve(table), all, degree, "classical", given, 1e-6);
      }
      Run chosen = Run.fit(input, flags, folder).succeeded();
      assertAsIn(
          reference.resolve("chosen-fits.csv"),
          widths + ", cutoff, rejected",
          degree,
          "robust",
          chosen,
          1e-6);
      assertAsIn(reference.resolve("chosen-summary.csv"), all, degree, "robust", chosen, 1e-6);
      // The reference chooses no classical bandwidths among outliers.
      if (!reference.endsWith("dirty")) {
        assertAsIn(reference.resolve("chosen-fits.csv"), widths, degree, "classical", chosen, 1e-3);
        assertAsIn(
            reference.resolve("chosen-summary.csv"), "auc", degree, "classical", chosen, 1e-3);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"synthetic, marker", "dirty, dirty"})
  void asTheReference(String name, String marker) {
    assertAsIn(
        REFERENCE.resolve(name), REFERENCE.resolve("input.csv"), marker + "~x", "0.15,0.4,0.2,0.5");
  }

  @Test
  void onTheDiabetesData() {
    assertAsIn(
        Fixtures.shared("reference/kernel/diabetes"),
        Fixtures.shared("data/diabetes.csv"),
        "log(glucose)~age",
        "6,4,15,10");
  }

  /** One row in ten is an outlier, and the covariate is skewed. */
  @ParameterizedTest
  @CsvSource({"true, 0", "true, 1", "false, 0", "false, 1"})
  void binsChangeLittle(boolean robust, int degree) {
    RandomGenerator random = new SplittableRandom(1);
    double[] xs = random.doubles(4000).map(u -> 3 * u * u).toArray();
    Block rows =
        new Block(
            IntStream.range(0, xs.length)
                .mapToDouble(
                    i ->
                        Math.sin(3 * xs[i])
                            + (0.3 + 0.2 * xs[i])
                                * (random.nextGaussian() + (i % 10 == 0 ? 15 : 0)))
                .toArray(),
            new double[][] {xs});
    Smoother smoother = new Smoother(robust, degree, 4.685061).forLargeGroup();
    Bandwidths bandwidths = new Bandwidths(0.1, 0.3);
    Smooth exact = ExactSmooth.fit(smoother, bandwidths, Points.of(rows));
    Smooth binned =
        BinnedSmooth.fit(
            smoother, bandwidths, Rows.of(rows), Points.of(rows.filter(row -> row < 2000)));
    double worst = 0;
    for (double x = 0; x <= 3; x += 0.01) {
      worst = Math.max(worst, Math.abs(exact.at(x).standardise(binned.at(x).mean())));
      worst = Math.max(worst, Math.abs(binned.at(x).scale() / exact.at(x).scale() - 1));
    }

    assertThat(worst).isLessThan(0.002);
  }

  @Test
  void aLargeGroupIsTheSameWhenSpreadAndWhenStored() {
    Path input = folder.resolve("large.csv");
    Duck.copy(
        "SELECT i % 2 AS status, (hash(i) % 1000) / 1000 AS x, sin(6 * x) + i % 2 + (hash(i + 1e6)"
            + " % 9973) / 5000 AS marker FROM range(9000) t(i)",
        input, "");
    String flags =
        "--status status --formula marker~x --estimator robust-kernel --fpf 0.1 --at x=0.25"
            + " --bandwidth 0.03,0.3,0.03,0.3";
    Run local = Run.fit(input, flags, folder).succeeded();
    Close.assertRows(
        Run.fit(input, flags + " --strategy distributed", folder).table("summary"),
        local.table("summary"),
        1e-6);
    assertThat(
            Run.score(local.output(), input, "--fpf 0.1")
                .column("scores", "threshold", "WHERE x::DOUBLE = 0.25"))
        .isNotEmpty()
        .containsOnly(local.column("roc", "threshold", "").get(0));
    Run.fit(input, flags.replace("0.03", "0.0001"), folder)
        .assertRefused("--bandwidth of at least");
  }

  @Test
  void aBootstrapDrawHalvesTheBandwidths() {
    Cohort cohort = Samples.cohort(1, 200, false);
    Block rows = cohort.values().withColumns(new double[][] {cohort.values().columns()[0]});
    Analysis analysis = Samples.analysis("y ~ x", "estimator", "kernel");
    ByGroup<Block> groups = ByGroup.of(group -> rows.select(cohort.members(group)));
    CohortModel model =
        CohortModel.fit(
            analysis, Samples.X_AND_SEX.subList(0, 1), groups.map(Rows::of), 1, Tasks.HERE);
    Estimator kernel = Estimators.named("kernel");
    assertThat(
            model
                .refit(analysis, groups.map(own -> Rows.of(Block.join(List.of(own, own)))), 1)
                .fit(kernel)
                .figures(Group.HEALTHY))
        .hasSize(2)
        .allSatisfy(
            (name, width) ->
                assertThat(2 * width)
                    .isEqualTo(model.fit(kernel).figures(Group.HEALTHY).get(name)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "marker~age+sex | one numeric covariate",
        "marker~sex | one numeric covariate",
        "marker~1 | one numeric covariate",
        "marker~age --scale-formula ~age | finds the scale itself",
        "marker~age --bandwidth 1,2 | four numbers",
        "marker~age --bandwidth 1,2,0,4 | positive",
        "marker~age --bandwidth 1e-6,1e-6,1,1 | no scale where"
      })
  void whatCannotBeSmoothedIsRefused(String flags, String cause) {
    Run.fit(Fixtures.SYNTHETIC, "--status status --estimator kernel --formula " + flags, folder)
        .assertRefused(cause);
  }

  /** Two thousand rows are smoothed exactly, and more are binned. */
  @ParameterizedTest
  @CsvSource({"150, 1e-3", "550, 0.25"})
  void equalVisitsLeaveTheBandwidths(int subjects, double tolerance, @TempDir Path scratch) {
    double[] errors =
        DoubleStream.generate(new SplittableRandom(1)::nextGaussian).limit(2L * subjects).toArray();
    IntFunction<List<Object>> bandwidths =
        visits ->
            new TestCohort(errors.length * visits)
                .with("id", i -> i % errors.length)
                .with("age", i -> i % errors.length / (double) subjects)
                .with(
                    "marker",
                    i ->
                        3 * Math.sin(6.0 * (i % errors.length) / subjects)
                            + errors[i % errors.length])
                .fit(
                    "--formula 'marker ~ age' --status status --estimator kernel --cluster id",
                    scratch)
                .succeeded()
                .column("fits", "bandwidth_mean", "");
    List<Object> once = bandwidths.apply(1);
    List<Object> often = bandwidths.apply(4);

    IntStream.range(0, 2)
        .forEach(
            group ->
                assertThat((Double) often.get(group) / (Double) once.get(group))
                    .isCloseTo(1, within(tolerance)));
  }
}
