package io.robroc.job.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.robroc.cli.Cli;
import io.robroc.settings.Decimals;
import io.robroc.spark.SparkEngine;
import io.robroc.testing.Close;
import io.robroc.testing.Duck;
import io.robroc.testing.Fixtures;
import io.robroc.testing.Run;
import io.robroc.testing.TestCohort;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EdgesTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "bayes --draws 200 --burn-in 20",
        "rocglm --roc-slope '~ age'",
        "robust-rocglm",
        "ordinal",
        "robust-kernel",
        "hybrid --errors smooth"
      })
  void unitsAndOriginsChangeNothing(String estimator) {
    String flags =
        "--formula 'marker ~ age' --status status --fpf 0.1 --partial-auc fpf:0.2 --estimator "
            + estimator;
    List<List<Map<String, Object>>> results = new ArrayList<>();
    for (String[] form :
        new String[][] {{"1", "0"}, {"1e160", "0"}, {"1e-170", "0"}, {"1", "2e7"}}) {
      Path file = folder.resolve(results.size() + ".parquet");
      Duck.copy(
          "SELECT status, marker * "
              + form[0]
              + " AS marker, round(age) + "
              + form[1]
              + " AS age FROM '"
              + Fixtures.EXAMPLE
              + "' LIMIT 200",
          file,
          "");
      Run run =
          Run.fit(
                  file,
                  flags + " --at age=" + Decimals.exact(50 + Double.parseDouble(form[1])),
                  folder)
              .succeeded();
      results.add(
          run.query(
              "summary",
              "auc, partial_auc, youden, youden_threshold / " + form[0] + " AS threshold",
              ""));
    }
    results.forEach(result -> Close.assertRows(result, results.get(0), 1e-5));
  }

  @Test
  void rowsThatMisleadAreNamed() {
    TestCohort cohort = new TestCohort(240).with("id", i -> i).with("w", i -> 1);
    Function<String, List<Object>> codes =
        flags ->
            cohort.fit(TestCohort.FLAGS + flags, folder).succeeded().column("problems", "code", "");
    assertThat(codes.apply(" --id id --sample-weight w")).isEmpty();

    cohort.with("id", i -> i / 4 * 2 + i % 2);
    assertThat(codes.apply(" --id id")).containsExactly("repeated_ids");
    assertThat(codes.apply(" --id id --cluster id")).isEmpty();
    assertThat(
            cohort
                .fit("--formula 'marker ~ age' --status status --id id --by sex", folder)
                .warned())
        .doesNotContain("--id");

    cohort.withCell("w", 0, "1000");
    assertThat(codes.apply(" --sample-weight w --estimator classical")).contains("heavy_row");
    cohort
        .fit(TestCohort.FLAGS + " --sample-weight w", folder)
        .assertRefused("one row holds 89.4% of the weight");

    cohort.with("age", i -> i < 12, i -> i % 2 == 0 ? 300 : -99);
    assertThat(cohort.fit(TestCohort.FLAGS, folder).warned())
        .contains("'age' has 300 in the healthy", "'age' has -99 in the diseased");
  }

  @Test
  void aJobThatWouldNotFitIsRefusedWithOneThatWould() {
    new TestCohort()
        .fit(TestCohort.FLAGS + " --at age=20:60:0.005 --fpf 0.0001:0.9999:0.0001", folder)
        .assertRefused("8,001 grid points", "would fit", "-Xmx");
  }

  @ParameterizedTest
  @CsvSource({
    "higher, robust",
    "lower, robust",
    "higher, ordinal",
    "lower, bayes --draws 200 --burn-in 20"
  })
  void aMarkerTooLowForItsTransformIsFlaggedByItsSide(String direction, String estimator) {
    Path model =
        new TestCohort()
            .fit(
                TestCohort.FLAGS
                    + " --transform log --direction "
                    + direction
                    + " --estimator "
                    + estimator,
                folder)
            .succeeded()
            .output();
    Path input =
        new TestCohort(4)
            .with("age", i -> 30)
            .with("sex", i -> "F")
            .with("marker", i -> new int[] {0, -2, 1, 1}[i])
            .write(folder);
    List<Map<String, Object>> rows = Run.score(model, input, "").succeeded().table("scores");
    for (Map<String, Object> row : rows.subList(0, 2)) {
      assertThat(row)
          .containsEntry("positive", direction.equals("lower"))
          .containsEntry("z", null)
          .containsEntry("problem", null)
          .containsEntry("threshold", rows.get(2).get("threshold"));
      assertThat(Duck.number(row, "placement"))
          .isCloseTo(direction.equals("lower") ? 0 : 1, within(0.02));
    }
    assertThat(Run.score(model, new TestCohort(0).write(folder), "").warned()).contains("no rows");
  }

  @Test
  void aLinkStaysALink() throws IOException {
    String line = "generate --overwrite --csv --rows ";
    Path real = Run.of(line + 5, folder.resolve("real")).output();
    Path link = Files.createSymbolicLink(folder.resolve("link"), real);
    Run.of(line + 9, link).succeeded();
    assertThat(link).isSymbolicLink();
    assertThat(Duck.csv(real.resolve("cohort.csv"))).hasSize(9);
  }

  /** A file system that lets nothing be made in, or moved out of, a folder named {@code locked}. */
  public static final class Locking extends RawLocalFileSystem {
    @Override
    public URI getUri() {
      return URI.create("locking:///");
    }

    private static void requireOpen(org.apache.hadoop.fs.Path path) throws IOException {
      if (path.getName().equals("locked")) {
        throw new IOException("Permission denied");
      }
    }

    @Override
    public boolean mkdirs(org.apache.hadoop.fs.Path path) throws IOException {
      if (!exists(path)) {
        requireOpen(path.getParent());
      }
      return super.mkdirs(path);
    }

    @Override
    public boolean rename(org.apache.hadoop.fs.Path from, org.apache.hadoop.fs.Path to)
        throws IOException {
      requireOpen(from.getParent());
      return super.rename(from, to);
    }
  }

  /** The file system is known by a key of the session alone, as a notebook's storage is. */
  @Test
  void aWritableFolderInAReadOnlyOneTakesResults() throws IOException {
    Path out = Files.createDirectories(folder.resolve("locked/out"));
    Path sweep = Files.writeString(folder.resolve("sweep.conf"), Fixtures.SMALL_SWEEP);
    Cli.spark().conf().set("fs.locking.impl", Locking.class.getName());
    for (String line :
        List.of(
            "generate --rows 5",
            "simulate --overwrite --replications 3 --config " + sweep,
            "generate --overwrite --csv --rows 9")) {
      Run.on(new SparkEngine(Cli.spark()), line, Path.of("locking:" + out)).succeeded();
    }
    Cli.spark().conf().unset("fs.locking.impl");
    assertThat(out.toFile().list())
        .containsExactlyInAnyOrder("run.json", "cohort.csv", "cohort.parquet");
    assertThat(Duck.csv(out.resolve("cohort.csv"))).hasSize(9);
    assertThat(out.getParent().toFile().list()).containsExactly("out");
  }
}
