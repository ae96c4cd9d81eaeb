package io.robroc.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Runs R with the package haven, which writes the files of SPSS, Stata and SAS. */
public final class Haven {
  private Haven() {}

  /** Skips the test where Debian's r-cran-haven is absent. */
  public static void run(Path folder, String script) throws IOException, InterruptedException {
    assumeTrue(
        Files.exists(Path.of("/usr/lib/R/site-library/haven")),
        "skipped: Debian's r-cran-haven is absent");
    ProcessBuilder builder =
        new ProcessBuilder(
            "Rscript",
            Files.writeString(folder.resolve("write.R"), "library(haven)\n" + script).toString());
    builder.environment().put("LC_ALL", "C.UTF-8");
    Process process = builder.directory(folder.toFile()).redirectErrorStream(true).start();
    String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(said).isZero();
  }
}
