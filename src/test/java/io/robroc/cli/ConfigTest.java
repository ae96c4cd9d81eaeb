package io.robroc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.robroc.testing.Close;
import io.robroc.testing.Fixtures;
import io.robroc.testing.Run;
import io.robroc.testing.TestCohort;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code --config}, and flags that tune the method. */
class ConfigTest {
  @TempDir private Path folder;

  private Cli fit(String config, String flags) throws IOException {
    Path file = Files.writeString(folder.resolve("fit.conf"), config);
    return Cli.of("fit --config " + file + " " + flags, folder.resolve("out-" + UUID.randomUUID()));
  }

  @Test
  void commandLineWinsAndPathsAreRelativeToTheFile() throws IOException {
    String config =
        """
        input = %s
        formula = "marker ~ age + sex"
        status = status
        estimator = [classical, hybrid]
        fpf = [0.1, 0.2]
        at { age = [30, 40], sex = F }
        csv = true
        """
            .formatted(new TestCohort().write(folder).getFileName());

    Run run = fit(config, "--estimator robust").result();

    assertThat(run.column("roc", "concat_ws(' ', estimator, age, sex, fpf)", ""))
        .containsExactly(
            "robust 30.0 F 0.1", "robust 30.0 F 0.2", "robust 40.0 F 0.1", "robust 40.0 F 0.2");
    assertThat(run.output().resolve("roc.csv")).exists();
    assertThat(fit(config, "--at age=50").result().column("roc", "age", "")).containsOnly(50.0);
  }

  @Test
  void mistakeIsNamedWithItsLine() throws IOException {
    fit("status = status\nformla = x\n", "").assertRefused("line 2", "Did you mean 'formula'?");
    fit("csv = maybe\n", "").assertRefused("line 1", "true or false");
    fit("formula = y ~ a * b\n", "").assertRefused("HOCON", "1");
  }

  @Test
  void theSeedMovesNoThreshold() {
    Close.assertRows(
        Run.fit(Fixtures.SYNTHETIC, TestCohort.FLAGS + " --seed 99", folder).table("roc"),
        Run.fit(Fixtures.SYNTHETIC, TestCohort.FLAGS, folder).table("roc"),
        1e-9);
  }
}
