package io.robroc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.robroc.testing.Duck;
import io.robroc.testing.Fixtures;
import io.robroc.testing.Run;
import io.robroc.testing.TestCohort;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands inside a session that is another's, as in a notebook. */
class HostedTest {
  @TempDir private Path folder;

  private static void main(String line) {
    Cli.spark();
    Robroc.main(Run.words(line + " --quiet").toArray(String[]::new));
  }

  @Test
  void theHostOutlivesSuccessAndFailureWithItsSettings() {
    Object settings = Cli.spark().conf().getAll();
    main("generate --rows 100 --output " + folder.resolve("made"));
    assertThatThrownBy(() -> main("generate --rows 100 --output " + folder.resolve("made")))
        .hasMessageContaining("already exists");
    assertThat(Cli.spark().range(3).count()).isEqualTo(3);
    assertThat(Cli.spark().conf().getAll()).isEqualTo(settings);
  }

  @Test
  void scoresGoToATableWholeOrNotAtAll() {
    Path model = Run.fit(Fixtures.EXAMPLE, TestCohort.FLAGS, folder).succeeded().output();
    String score =
        "score --model " + model + " --input " + Fixtures.EXAMPLE + " --output table:hosted.";
    Cli.spark().sql("CREATE DATABASE hosted LOCATION '" + folder.resolve("tables") + "'");
    Cli.spark().sql("CREATE TABLE hosted.own USING parquet AS SELECT 1 AS one");
    main(score + "scores --fpf 0.5");
    assertThatThrownBy(() -> main(score + "scores")).hasMessageContaining("add --overwrite");
    assertThatThrownBy(() -> main(score + "own --overwrite"))
        .hasMessageContaining("no robroc result");
    main(score.replace("table:", "table:spark_catalog.") + "scores --overwrite");
    main(
        "fit --input table:spark_catalog.hosted.scores --formula z~1 --status status --output "
            + folder.resolve("refit"));
    assertThatThrownBy(() -> main(score + "scores --overwrite --na sex=F --na sex=M"))
        .hasMessageContaining("no row could be scored");
    assertThat(Cli.spark().table("hosted.scores").collectAsList())
        .map(row -> row.<Object>getAs("threshold"))
        .isEqualTo(Run.score(model, Fixtures.EXAMPLE, "").column("scores", "threshold", ""));
    assertThat(Cli.spark().sql("SHOW TABLES IN hosted").where("NOT isTemporary").collectAsList())
        .map(row -> row.getString(1))
        .containsExactly("own", "scores");
    Cli.spark().sql("DROP DATABASE hosted CASCADE");
  }

  @Test
  void aConfigurationAtAUriHasItsPathsAndItsIncludesBesideIt() throws IOException {
    Files.writeString(folder.resolve("size.conf"), "rows = 123");
    Files.writeString(folder.resolve("run.conf"), "include \"size\"\noutput = made\ncsv = true");
    main("generate --config file:" + folder.resolve("run.conf"));
    assertThat(Duck.csv(folder.resolve("made/cohort.csv"))).hasSize(123);
  }
}
