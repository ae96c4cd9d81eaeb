package io.robroc.job.cohorts;

import static io.robroc.testing.TestCohort.FLAGS;
import static org.assertj.core.api.Assertions.assertThat;

import io.robroc.testing.Duck;
import io.robroc.testing.Fixtures;
import io.robroc.testing.Run;
import io.robroc.testing.TestCohort;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code --by}. */
class CohortsTest {
  @TempDir private Path folder;

  @Test
  void eachCohortEqualsARunOfItsOwn() throws IOException {
    String flags = "--formula 'marker ~ age + sex' --status status --id id --tpf 0.9";
    Run together = Run.fit(Fixtures.EXAMPLE, flags + " --by site", folder).succeeded();
    List<String> lines = Files.readAllLines(Fixtures.EXAMPLE);
    for (String site : List.of("S1", "S2", "S3")) {
      Path part = folder.resolve(site + ".csv");
      Files.write(
          part,
          lines.stream().filter(line -> line.startsWith("id") || line.contains(site)).toList());
      Run alone = Run.fit(part, flags, folder).succeeded();
      String where = "WHERE site = '" + site + "'";
      for (String table :
          List.of("roc", "summary", "thresholds", "adjusted", "coefficients", "fits")) {
        assertThat(together.query(table, "* EXCLUDE (site)", where)).isEqualTo(alone.table(table));
      }
      assertThat(together.column("outliers", "row", where))
          .isNotEmpty()
          .isEqualTo(alone.column("outliers", "id", ""));
    }
  }

  @Test
  void cohortsThatFailBecomeProblemsAndTheOthersFinish() throws IOException {
    Run run =
        new TestCohort(300)
            .with("site", i -> i < 296 ? i / 74 + 8 : 1)
            .with("status", i -> i < 74, i -> 0)
            .withCell("marker", 100, "Inf")
            .with("marker", i -> i >= 296, i -> "NA")
            .withCell("site", 290, "")
            .fit(FLAGS + " --by site", folder)
            .succeeded();

    assertThat(run.column("fits", "site", "")).containsOnly(10L, 11L);
    assertThat(run.column("problems", "site || ' ' || code", "WHERE severity = 'error'"))
        .containsExactly("1 one_class", "8 one_class", "9 infinite_value");
    assertThat(run.warned()).contains("site '9' was not fitted", "data row 101");
    assertThat(
            List.of(
                run.fact("rows_used"), run.fact("cohorts_fitted"), run.fact("cohorts_not_fitted")))
        .containsExactly(147L, 2L, 3L);
    assertThat(run.json("run.json").at("/rows_left_out/cohort_not_fitted").asInt()).isEqualTo(148);
    assertThat(run.json("model.json").get("cohorts").findValues("key"))
        .hasToString("[[\"10\"], [\"11\"]]");
  }

  @Test
  void manyCohortsKeepTheirKeysAndGoToAModelFolder() throws IOException {
    Run run =
        new TestCohort(120 * 40)
            .with("site", i -> "0" + i / 80)
            .with("year", i -> 2020 + i / 40 % 2)
            .fit(FLAGS + " --by site --by year --at age=40 --fpf 0.1", folder)
            .succeeded();

    assertThat(run.table("fits").get(0)).containsEntry("site", "00").containsEntry("year", 2020L);
    assertThat(run.query("fits", "DISTINCT site, year", "")).hasSize(120);

    assertThat(run.json("model.json").at("/cohort_files/0/file").asText()).startsWith("model/");
    List<String> lines = new ArrayList<>();
    for (File part : run.output().resolve("model").toFile().listFiles()) {
      lines.addAll(Files.readAllLines(part.toPath()));
    }
    assertThat(lines).hasSize(120).allMatch(line -> line.startsWith("{\"key\":["));
  }

  @Test
  void aTaskWithoutAUsableRowReportsItsCohort() {
    Run run =
        new TestCohort(4000)
            .with("site", i -> i < 3990 ? "A" : "B")
            .with("marker", i -> i >= 3990, i -> "NA")
            .fit(FLAGS + " --by site", folder)
            .succeeded();
    assertThat(run.column("problems", "site || ' ' || code", "WHERE severity = 'error'"))
        .containsExactly("B one_class");
  }

  @Test
  void integerKeysAndIdsOfParquetKeepEveryDigit() {
    Path file = folder.resolve("long.parquet");
    Duck.copy(
        "SELECT * REPLACE (9007199254740993 + id AS id, 9007199254740993 AS site) FROM '"
            + Fixtures.EXAMPLE
            + "'",
        file,
        "");
    Run run = Run.fit(file, FLAGS + " --by site --id id", folder).succeeded();
    assertThat(run.column("outliers", "id - site = row AND site = 9007199254740993", ""))
        .containsOnly(true);
  }
}
