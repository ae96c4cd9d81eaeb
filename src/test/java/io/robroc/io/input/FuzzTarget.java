package io.robroc.io.input;

import io.robroc.io.Partitions;
import io.robroc.io.input.cells.CellBatch;
import io.robroc.io.input.cells.WantedColumns;
import io.robroc.io.input.faults.MalformedRowException;
import io.robroc.settings.InputException;
import io.robroc.settings.Settings;
import io.robroc.testing.SendingEngine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * For Jazzer, outside the tests: any bytes must end in cells or in an error of the input. See
 * docs/layout.md.
 */
public final class FuzzTarget {
  /** The seeds need no certain columns if none is wanted. */
  private static final List<WantedColumns> WANTED =
      List.of(
          new WantedColumns(List.of()),
          new WantedColumns(
              List.of(
                  new WantedColumns.Wanted("marker", WantedColumns.Use.MARKER, "the test"),
                  new WantedColumns.Wanted("sex", WantedColumns.Use.COVARIATE, "the test"))));

  private static Path file;

  private FuzzTarget() {}

  public static void fuzzerInitialize() throws IOException {
    file = Files.createTempFile("fuzz", "");
    file.toFile().deleteOnExit();
  }

  public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
    Files.write(file, bytes);
    WANTED.forEach(FuzzTarget::read);
  }

  private static void read(WantedColumns wanted) {
    try {
      Input input =
          Input.open(
              new SendingEngine(false),
              InputRequest.read(Settings.ofFlags(Map.of("input", file.toString()))),
              wanted);
      Partitions<CellBatch> batches =
          wanted.columns().isEmpty()
              ? input
                  .table()
                  .batches(IntStream.range(0, input.table().columnNames().size()).toArray())
              : input.batches();
      batches.map(batch -> batch.columns().size()).collect();
    } catch (InputException | MalformedRowException expected) {
      // Exit code 2.
    }
  }
}
