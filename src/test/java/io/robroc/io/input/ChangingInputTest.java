package io.robroc.io.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.robroc.cli.Cli;
import io.robroc.io.input.cells.CellBatch;
import io.robroc.io.input.cells.WantedColumns;
import io.robroc.settings.Settings;
import io.robroc.testing.SendingEngine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChangingInputTest {
  private static final WantedColumns MARKER =
      new WantedColumns(
          List.of(new WantedColumns.Wanted("marker", WantedColumns.Use.MARKER, "--formula")));

  @TempDir private Path folder;

  private static Input open(String path) {
    return Input.open(
        new SendingEngine(), InputRequest.read(Settings.ofFlags(Map.of("input", path))), MARKER);
  }

  /** The rows are as many as before, so no count shows it. */
  @Test
  void aFileThatIsRewrittenStopsTheRunAndANewOneDoesNot() throws IOException {
    Path file = Files.writeString(folder.resolve("a.csv"), "marker\n1\n2\n");
    Files.writeString(folder.resolve("b.csv"), "marker\n3\n");
    Files.setLastModifiedTime(file, FileTime.fromMillis(1_000_000));
    Input input = open(folder.toString());
    assertThat(input.steadily(() -> Files.writeString(folder.resolve("c.csv"), "marker\n4\n")))
        .exists();
    assertThatThrownBy(() -> input.steadily(() -> Files.writeString(file, "marker\n1\n9\n")))
        .hasMessageContaining("changed while");
    assertThatThrownBy(
            () ->
                input.steadily(
                    () -> {
                      throw new IllegalStateException("cut short");
                    }))
        .hasMessageContaining("changed while");
  }

  @Test
  void soDoesATableThatIsWrittenTo() throws IOException {
    Cli.spark()
        .sql("CREATE TABLE changing (marker DOUBLE) USING parquet LOCATION '" + folder + "'");
    Cli.spark().sql("INSERT INTO changing VALUES (1)");
    Input input = open("table:changing");
    assertThat(input.steadily(() -> input.batches().map(CellBatch::size).collect()))
        .containsExactly(1);
    assertThatThrownBy(
            () -> input.steadily(() -> Cli.spark().sql("INSERT OVERWRITE changing VALUES (2)")))
        .hasMessageContaining("changed while");
    Cli.spark().sql("DROP TABLE changing");
  }
}
