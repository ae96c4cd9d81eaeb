package io.robroc.io;

import static org.assertj.core.api.Assertions.assertThat;

import io.robroc.cli.Cli;
import io.robroc.spark.ml.RobustRoc;
import io.robroc.testing.Close;
import io.robroc.testing.Duck;
import io.robroc.testing.Fixtures;
import io.robroc.testing.Run;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the first release stored still opens. These fixtures are never made again. */
class StoredFormatsTest {
  private static final Path SWEEP = Path.of("src/test/resources/sweeps/version-1");
  private static final Path PIPELINE = Path.of("src/test/resources/pipelines/version-1");

  @TempDir private Path folder;

  @Test
  void anUnfinishedSweepResumesWithItsStoredScores() throws IOException {
    Path stored = SWEEP.resolve("result.unfinished");
    FileUtils.copyDirectory(stored.toFile(), folder.resolve("result.unfinished").toFile());
    String line = "simulate --config " + SWEEP.resolve("sweep.conf");

    Run resumed = Run.of(line + " --resume", folder.resolve("result")).succeeded();

    assertThat(resumed.json("run.json").get("replications_resumed").asLong()).isEqualTo(250);
    double[] errors = new double[250];
    ByteBuffer.wrap(Files.readAllBytes(stored.resolve("0-1.chunk"))).asDoubleBuffer().get(errors);
    assertThat(resumed.column("replications", "mse", "WHERE replication <= 250"))
        .isEqualTo(Arrays.stream(errors).boxed().toList());
    Close.assertRows(
        resumed.table("summary"),
        Run.of(line, folder.resolve("unbroken")).succeeded().table("summary"),
        1e-6);
  }

  @Test
  void aFittedPipelineScoresAsItDid() {
    Cli.spark();
    assertFirstScores(PipelineModel.load(PIPELINE.resolve("fitted").toString()), 1e-12);
  }

  @Test
  void anUnfittedPipelineKeepsItsParameters() {
    Cli.spark();
    RobustRoc stage =
        (RobustRoc) Pipeline.load(PIPELINE.resolve("unfitted").toString()).getStages()[0];
    assertThat(List.of(stage.getOrDefault(stage.eta()), stage.getOrDefault(stage.seed())))
        .containsExactly(3.0, 7L);
    assertFirstScores(
        Pipeline.load(PIPELINE.resolve("unfitted").toString()).fit(Fixtures.exampleDataset()),
        1e-6);
  }

  private static void assertFirstScores(PipelineModel model, double tolerance) {
    List<Map<String, Object>> expected = Duck.csv(PIPELINE.resolve("scores.csv"));
    Close.assertRows(
        model.transform(Fixtures.exampleDataset()).takeAsList(expected.size()).stream()
            .map(
                row ->
                    Stream.of("z", "placement", "threshold", "auc")
                        .collect(Collectors.toMap(name -> name, row::<Object>getAs)))
            .toList(),
        expected,
        tolerance);
  }

  /** Resumes the stored sweep, after a change to its plan and with more lines in its file. */
  private Run resume(String pattern, String replacement, String more) throws IOException {
    Path unfinished = folder.resolve("result.unfinished");
    FileUtils.copyDirectory(SWEEP.resolve("result.unfinished").toFile(), unfinished.toFile());
    Path plan = unfinished.resolve("sweep.json");
    assertThat(plan).content(StandardCharsets.UTF_8).containsPattern(pattern);
    Files.writeString(plan, Files.readString(plan).replaceFirst(pattern, replacement));
    Path file =
        Files.writeString(
            folder.resolve("sweep.conf"), Files.readString(SWEEP.resolve("sweep.conf")) + more);
    return Run.of("simulate --resume --config " + file, folder.resolve("result"));
  }

  @Test
  void aSweepFromBeforeASettingResumesAtItsDefaultAndInAnySpelling() throws IOException {
    Run run =
        resume(
            "\"tails\" : \"both\",",
            "",
            "grid = [0, 0.5, 1.0], formula = \"marker~x\", efficiency = 95");
    assertThat(run.succeeded().fact("replications_resumed")).isEqualTo(250);
  }

  @Test
  void aSweepFromBeforeASettingDoesNotResumeAtAnotherValue() throws IOException {
    resume("\"tails\" : \"both\",", "", "tails = separate")
        .assertRefused("tails of scenario 1 has changed from its default to \"separate\"");
  }

  @Test
  void aSweepWithAnUnknownSettingIsRefusedWithBothVersions() throws IOException {
    resume("(?s)\"seed\"(.*)\"tails\"", "\"version\" : \"7.1\", \"seed\"$1\"horns\"", "")
        .assertRefused("'horns' of robroc 7.1", "robroc " + Version.current() + " does not know");
  }
}
