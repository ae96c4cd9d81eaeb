package io.robroc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.robroc.testing.Fixtures;
import io.robroc.testing.Run;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A sweep whose process is killed. */
class ResumeIT {
  @TempDir private Path folder;

  @Test
  void resumedSweepEqualsAnUnbrokenOne() throws Exception {
    Path file =
        Files.writeString(
            folder.resolve("sweep.conf"), Fixtures.SMALL_SWEEP + "replications = 30000");
    String line = "simulate --config " + file;
    Path output = folder.resolve("result");
    Path unfinished = folder.resolve("result.unfinished");
    Process process = Launch.start(line + " --output " + output, "", folder).process();
    while (process.isAlive() && !Files.exists(unfinished.resolve("0-2501.chunk"))) {
      Thread.sleep(5);
    }
    process.destroyForcibly().waitFor();
    assertThat(output).doesNotExist();
    Files.writeString(unfinished.resolve("0-251.chunk"), "damaged");
    // Counted, since tasks may end in any order.
    long stored;
    try (Stream<Path> files = Files.list(unfinished)) {
      stored = files.filter(chunk -> chunk.toString().endsWith(".chunk")).count();
    }

    Run.of(line, output).assertRefused("'result.unfinished'", "--resume");
    Run.of(line + " --resume --seed 2", output).assertRefused("seed has changed from 1 to 2");
    Path changed =
        Files.writeString(folder.resolve("changed.conf"), Files.readString(file) + "\neta = 3");
    Run.of("simulate --resume --config " + changed, output)
        .assertRefused("eta of scenario 1 has changed");

    Run resumed = Run.of(line + " --resume", output).succeeded();
    Run unbroken = Run.of(line, folder.resolve("unbroken")).succeeded();
    assertThat(resumed.json("run.json").get("replications_resumed").asLong())
        .isEqualTo(250 * stored)
        .isLessThan(30_000);
    for (String table : List.of("summary", "replications", "surfaces", "auc_boxplots")) {
      String all = "md5(string_agg(t::VARCHAR))";
      assertThat(resumed.column(table, all, "t")).isEqualTo(unbroken.column(table, all, "t"));
    }
    assertThat(unfinished).doesNotExist();
  }
}
