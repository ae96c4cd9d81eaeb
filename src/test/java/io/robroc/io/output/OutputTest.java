package io.robroc.io.output;

import static io.robroc.testing.TestCohort.FLAGS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.robroc.cli.Cli;
import io.robroc.testing.Close;
import io.robroc.testing.Duck;
import io.robroc.testing.Fixtures;
import io.robroc.testing.Run;
import io.robroc.testing.TestCohort;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The result folder, and what is in it. */
class OutputTest {
  @TempDir private Path folder;

  private Run fitInto(Path output, String flags) {
    return Run.of("fit --input " + new TestCohort().write(folder) + " " + flags, output);
  }

  @Test
  void earlierResultIsReplacedOnlyOnRequestAndOnlyByAWholeOne() {
    Path output = folder.resolve("new parent/result 1");
    Run first = fitInto(output, FLAGS + " --csv").succeeded();

    fitInto(output, FLAGS).assertRefused("--output", "already exists", "--overwrite");
    fitInto(output, "--formula 'marker ~ bmi' --status status --overwrite").assertRefused("'bmi'");
    assertThat(first.column("coefficients", "term", "")).contains("age");

    Run second = fitInto(output, "--formula 'marker ~ 1' --status status --overwrite").succeeded();
    assertThat(second.column("coefficients", "term", "")).containsOnly("(Intercept)");
    assertThat(output.resolve("roc.csv")).doesNotExist();
    assertThat(output.getParent().toFile().list()).containsExactly("result 1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"notes.txt", "roc.csv", "roc.parquet/mine.parquet", ".git/config"})
  void folderThatHoldsAnythingElseIsNeverReplaced(String name) throws IOException {
    Path output = folder.resolve("result");
    fitInto(output, FLAGS).succeeded();
    Files.createDirectories(output.resolve(name).getParent());
    Files.writeString(output.resolve(name), "mine");

    fitInto(output, FLAGS + " --overwrite").assertRefused("no part of a robroc result");
    assertThat(output.resolve(name)).hasContent("mine");
  }

  @Test
  void foreignRunFileIsNoResult() throws IOException {
    Path output = Files.createDirectory(folder.resolve("other"));
    Files.writeString(output.resolve("run.json"), "{\"files\": [\"run.json\"]}");
    fitInto(output, FLAGS + " --overwrite").assertRefused("'run.json'");
    fitInto(output.resolve("run.json"), FLAGS + " --overwrite").assertRefused("is a file");
  }

  @Test
  void inputInsideTheOutputIsNotDeleted() {
    Path output = folder.resolve("generated");
    Run.of("generate --rows 200", output).succeeded();
    Run.of("fit --input " + output + "/cohort.parquet --overwrite " + FLAGS, output)
        .assertRefused("holds the input");
  }

  @Test
  void failedRunLeavesNoNewParent() {
    Run run = fitInto(folder.resolve("a/b/c"), "--formula 'marker ~ bmi' --status status");
    assertThat(run.refusal()).contains("'bmi'");
    assertThat(folder.toFile().list()).hasSize(1);
  }

  @Test
  void tablesHaveTheirColumnsAndCsvEqualsParquet() {
    Run run = Run.of("fit --config conf/example.conf --by site --at age=10", folder.resolve("out"));
    Map<String, String> starts =
        Map.of(
            "roc", "estimator,age,sex,fpf,tpf,threshold,fpf_all_rows,tpf_all_rows",
            "summary", "estimator,age,sex,auc,youden,youden_threshold,partial_auc,extrapolated",
            "coefficients", "estimator,group,term,estimate",
            "fits", "estimator,group,n,scale,cutoff,rejected,transform,converged,iterations",
            "outliers", "group,row,id,marker,age,sex,residual",
            "adjusted", "estimator,fpf,tpf,auc",
            "thresholds", "estimator,age,sex,tpf,fpf,threshold",
            "problems", "severity,code,message");
    starts.forEach(
        (table, start) -> {
          List<Map<String, Object>> rows = run.succeeded().table(table);
          assertThat(String.join(",", rows.get(0).keySet())).startsWith("site," + start);
          String types = "auto_type_candidates = ['BIGINT', 'DOUBLE', 'BOOLEAN', 'VARCHAR']";
          Path csv = run.output().resolve(table + ".csv");
          Close.assertRows(rows, Duck.query("FROM read_csv('" + csv + "', " + types + ")"), 0);
        });
  }

  @Test
  void sparkReadsTheTablesEvenWhenEmpty() {
    Run run = new TestCohort().fit(FLAGS, folder).succeeded();
    Dataset<Row> problems = Cli.spark().read().parquet(run.output() + "/problems.parquet");
    assertThat(problems.columns()).containsExactly("severity", "code", "message");
    assertThat(problems.count()).isZero();
  }

  @Test
  void usersTextStaysText() {
    Run run =
        new TestCohort()
            .with("Group", i -> i / 2 % 2 == 0 ? "=1+1" : "\"a, \"\"b\"\"\"")
            .with("x.y; --", i -> i % 17)
            .fit("--formula 'marker ~ Group + `x.y; --`' --status status --csv", folder)
            .succeeded();

    assertThat(run.table("summary").get(0)).containsKeys("Group_input", "x.y; --");
    assertThat(run.column("summary", "Group_input", "")).containsOnly("=1+1", "a, \"b\"");
    assertThat(Duck.csv(run.output().resolve("summary.csv")))
        .extracting(row -> row.get("Group_input"))
        .containsOnly("'=1+1", "a, \"b\"");
  }

  @Test
  void thresholdsFlagTheStatedSharesOfTheInput() {
    String flags =
        "--formula 'log(marker) ~ 1' --status status --direction lower --diseased 0 --tpf 0.8";
    Run pooled = Run.fit(Fixtures.EXAMPLE, flags, folder).succeeded();
    assertThat(pooled.column("fits", "transform", "")).containsOnly("log");
    for (String table : List.of("roc", "thresholds")) {
      String below =
          "(SELECT avg((marker < threshold - 1e-9)::INT) FROM " + Duck.csvSource(Fixtures.EXAMPLE);
      Close.assertRows(
          pooled.query(table, "fpf_all_rows AS healthy, tpf_all_rows AS diseased", "ORDER BY ALL"),
          pooled.query(
              table,
              below + " WHERE status = 1) AS healthy, " + below + " WHERE status = 0) AS diseased",
              "ORDER BY ALL"),
          1e-12);
    }
  }

  @Test
  void modelFileHoldsEnoughToRecomputeAThreshold() throws IOException {
    Run run =
        Run.fit(
                Fixtures.EXAMPLE,
                "--formula 'marker ~ age + sex' --status status --at age=30:70:20 --at sex=F,M"
                    + " --fpf 0.1",
                folder)
            .succeeded();
    JsonNode model = run.json("model.json");
    JsonNode fit = model.at("/cohorts/0/healthy/fits/robust");
    List<Double> kept = new ArrayList<>();
    ByteBuffer residuals = ByteBuffer.wrap(fit.get("residuals").binaryValue());
    for (int i = 0; residuals.hasRemaining(); i++) {
      double residual = residuals.getDouble();
      if (Math.abs(residual) < fit.get("cutoff").asDouble()) {
        kept.addAll(Collections.nCopies(fit.path("counts").path(i).asInt(1), residual));
      }
    }
    double mean = fit.at("/coefficients/0").asDouble() + 30 * fit.at("/coefficients/1").asDouble();
    double threshold =
        mean + fit.get("scale").asDouble() * kept.get((9 * kept.size() + 9) / 10 - 1);

    assertThat(model.get("format_version").asInt()).isEqualTo(2);
    assertThat(Duck.number(run.table("roc").get(0), "threshold"))
        .isCloseTo(threshold, within(1e-9));
  }
}
