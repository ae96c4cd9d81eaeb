package io.robroc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.robroc.testing.Fixtures;
import io.robroc.testing.TestCohort;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The launcher and the packaged jar, in processes of their own and another working directory. */
class LauncherIT {

  @TempDir private Path folder;

  private Cli launch(String line, String javaOptions) throws IOException, InterruptedException {
    return Launch.start(line, javaOptions, folder).finish();
  }

  @Test
  void theExamplePrintsWhatTheGuideShowsInAnyLocale() throws Exception {
    Cli run =
        launch(
            "fit --config '" + Launch.ROOT.resolve("conf/example.conf") + "' --output results",
            "-Duser.language=tr -Duser.country=TR");

    assertThat(run.succeeded().err())
        .matches(
            "Read as delimited text .*\n"
                + "warning: the robust threshold for 5% .*\n"
                + "Results are in results\n");
    assertThat(Files.readString(Launch.ROOT.resolve("docs/guide/choose-a-model.md")))
        .contains("\n" + run.out() + "```");
    assertThat(run.output().getParent().toFile().list()).containsExactly("results");
    assertThat(run.result().table("roc")).hasSize(2 * 6 * 99);
  }

  @Test
  void aSmallFitAndItsScoresLoadNothingOfSpark() throws Exception {
    Path classes = folder.resolve("classes.log");
    String input = " --input '" + Fixtures.EXAMPLE.toAbsolutePath() + "' --csv --output ";
    for (String line :
        List.of(
            "fit --auto " + TestCohort.FLAGS + input + "fit",
            "score --model fit" + input + "results")) {
      launch(line, "-Xlog:class+load:file=" + classes).succeeded();
      assertThat(Files.readString(classes))
          .contains("LocalEngine")
          .doesNotContain("org.apache.spark.", " scala.");
    }
  }

  @Test
  void whatTheThreadsCannotReadGoesToSpark() throws Exception {
    Path file = folder.resolve("rows.orc");
    Fixtures.exampleDataset().write().orc(file.toString());
    String line = "fit --quiet " + TestCohort.FLAGS + " --input " + file + " --output results";

    launch(line + " --engine local", "").assertRefused("ORC", "--engine");
    assertThat(launch(line, "").result().json("run.json").get("engine").asText())
        .isEqualTo("spark");
  }

  @Test
  void progressShowsOnATerminal() throws Exception {
    Cli run =
        launch("generate --rows 10 --engine spark --output results", "-Drobroc.terminal=true");
    assertThat(run.succeeded().err()).contains("\r\033[KStarting Spark");
  }

  @ParameterizedTest
  @CsvSource({
    "--help, 0, generate",
    "--version, 0, robroc 0.",
    "fit --help, 0, --formula",
    "compare -h, 0, --formula",
    "score --help, 0, --model",
    "simulate --help, 0, --resume",
    "generate --help, 0, --rows",
    "fit --input a --help, 0, --formula",
    "fitt --help, 0, generate",
    "fitt, 2, Did you mean 'fit'?",
    "fit --input a --formula y~x --status s --output o --fpf 2, 2, --fpf: 2"
  })
  void helpAndUsageErrorsDoNotStartSpark(String line, int code, String answer) throws Exception {
    Path classes = folder.resolve("classes.log");
    Cli run = launch(line, "-Xlog:class+load:file=" + classes);

    assertThat(run.exitCode()).isEqualTo(code);
    assertThat(code == 0 ? run.out() : run.err()).contains(answer);
    assertThat(Files.readString(classes))
        .contains("io.robroc.cli.Robroc")
        .doesNotContain("org.apache.spark.SparkContext");
  }
}
