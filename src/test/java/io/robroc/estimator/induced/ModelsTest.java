package io.robroc.estimator.induced;

import static org.assertj.core.api.Assertions.assertThat;

import io.robroc.testing.Close;
import io.robroc.testing.Duck;
import io.robroc.testing.Fixtures;
import io.robroc.testing.Run;
import io.robroc.testing.TestCohort;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModelsTest {
  @TempDir private Path folder;

  private List<Double> sweep(String name, String column) {
    return Run.of(
            "simulate --replications 20 --config conf/" + name + ".conf", folder.resolve(name))
        .succeeded()
        .column("summary", column, "WHERE failures = 0")
        .stream()
        .map(Double.class::cast)
        .toList();
  }

  @Test
  void remediesRemoveTheBiasOnASkewedMarker() {
    List<Double> bias = sweep("skewed-markers", "abs(auc_bias)");
    assertThat(bias.get(0)).isGreaterThan(0.03);
    assertThat(List.of(bias.get(1), bias.get(3))).allMatch(auto -> auto < 0.01);
    assertThat(bias.get(4)).isLessThan(0.022);
    assertThat(bias.get(5)).isLessThan(0.012);
  }

  @Test
  void theMatchingModelHasUnderHalfTheError() {
    List<Double> mse = sweep("curves-and-spread", "mse");
    assertThat(mse).hasSize(10);
    for (int[] pair : new int[][] {{0, 1}, {0, 2}, {3, 4}, {3, 5}, {6, 7}, {8, 9}}) {
      assertThat(mse.get(pair[1])).isLessThan(mse.get(pair[0]) / 2);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "marker, none",
    "exp(marker / 8), log",
    "1 / (200 - marker) ^ 2, power:-0.5",
    "marker - 100, none"
  })
  void autoFindsTheScaleOnWhichErrorsAreNormal(String marker, String expected) {
    Run cohort = Run.of("generate --rows 3000 --outliers 0", folder.resolve("cohort"));
    Path input = folder.resolve("input.parquet");
    Duck.copy(
        "SELECT * REPLACE ("
            + marker
            + " AS marker) FROM '"
            + cohort.output()
            + "/cohort.parquet/*.parquet'",
        input,
        "");
    Run run = Run.fit(input, TestCohort.FLAGS + " --transform auto", folder).succeeded();
    assertThat(run.column("fits", "transform", "")).containsOnly(expected);
    assertThat(run.table("roc"))
        .isEqualTo(
            Run.fit(input, TestCohort.FLAGS + " --transform " + expected, folder).table("roc"));
    assertThat(run.warned().contains("auto kept none")).isEqualTo(marker.equals("marker - 100"));
  }

  @Test
  void normalErrorsGiveTheBinormalArea() {
    Run run =
        Run.fit(
                Fixtures.EXAMPLE,
                "--formula 'marker ~ 1' --status status --estimator classical --errors normal --fpf"
                    + " 0.025",
                folder)
            .succeeded();
    List<Map<String, Object>> groups =
        Duck.query(
            "SELECT avg(marker) AS m, stddev(marker) AS s FROM '"
                + Fixtures.EXAMPLE
                + "' GROUP BY status ORDER BY status");
    double mean = Duck.number(groups.get(0), "m");
    double scale = Duck.number(groups.get(0), "s");
    double auc =
        new NormalDistribution(mean, Math.hypot(scale, Duck.number(groups.get(1), "s")))
            .cumulativeProbability(Duck.number(groups.get(1), "m"));
    Close.assertRows(run.table("summary"), List.of(Map.of("auc", auc)), 1e-9);
    Close.assertRows(
        run.table("roc"), List.of(Map.of("threshold", mean + 1.959963985 * scale)), 1e-9);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--formula 'marker ~ ns(age, df=3) + sex' --tails separate --reference t:5",
        "--formula 'marker ~ bs(age, df=4)' --scale-formula '~ age + sex' --transform auto",
        "--formula 'marker ~ a * exp(b * age)' --start a=90,b=0 --scale-formula '~ sex' --errors"
            + " normal"
      })
  void modelsAreTheSameWhenDistributedAndWhenSaved(String model) {
    String flags = model + " --status status --fpf 0.05";
    Run local = Run.fit(Fixtures.EXAMPLE, flags, folder).succeeded();
    Run distributed =
        Run.fit(Fixtures.EXAMPLE, flags + " --strategy distributed", folder).succeeded();
    Close.assertRows(distributed.table("roc"), local.table("roc"), 1e-6);
    Path grid = folder.resolve("grid.parquet");
    Duck.copy(
        "SELECT *, 100 AS marker FROM '"
            + local.output()
            + "/summary.parquet/*.parquet' WHERE estimator = 'robust'",
        grid,
        "");
    Run scores = Run.score(local.output(), grid, "").succeeded();
    Close.assertRows(
        scores.table("scores"),
        local.query("roc", "threshold", "WHERE estimator = 'robust'"),
        1e-12);
    Close.assertRows(scores.table("scores"), scores.query("scores", "auc_input AS auc", ""), 1e-12);
  }
}
