package io.robroc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.robroc.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KilledDriverIT {
  @TempDir private Path folder;

  @Test
  void anEarlierResultSurvivesAKillInTheMiddleOfWriting() throws Exception {
    Run earlier = Run.of("generate --rows 10", folder.resolve("work/results")).succeeded();
    List<Map<String, Object>> rows = earlier.table("cohort");
    Launch launch =
        Launch.start("generate --rows 100000000 --output results --overwrite", "", folder);
    while (launch.process().isAlive() && !isWriting(launch.work())) {
      Thread.sleep(20);
    }
    launch.process().destroyForcibly();
    assertThat(launch.finish().exitCode()).isEqualTo(128 + 9);
    assertThat(earlier.table("cohort")).isEqualTo(rows);
    try (Stream<Path> files = Files.walk(launch.work())) {
      assertThat(files.filter(file -> file.endsWith("run.json")))
          .containsExactly(earlier.output().resolve("run.json"));
    }
  }

  private static boolean isWriting(Path work) throws IOException {
    try (Stream<Path> files = Files.walk(work)) {
      return files.anyMatch(file -> file.toString().endsWith("-cohort.parquet"));
    }
  }
}
