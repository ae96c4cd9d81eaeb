package io.robroc.io.input;

import io.robroc.io.Cursor;
import io.robroc.io.Partitions;
import io.robroc.io.Workers;
import io.robroc.settings.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.ServiceLoader;
import org.apache.hadoop.conf.Configuration;

/** Files that are being opened, and all that a {@link Format} may need for that. */
public record Reading(InputFiles files, InputRequest request, WantedColumns wanted, Engine engine) {
  private static final List<Format> FORMATS =
      ServiceLoader.load(Format.class, Format.class.getClassLoader()).stream()
          .map(ServiceLoader.Provider::get)
          .sorted(Comparator.comparing(Format::isLastResort))
          .toList();

  public Configuration hadoop() {
    return engine.hadoop().value();
  }

  /** A partition for each piece, whose faults are those of the input. */
  public <T> Partitions<CellBatch> partitions(
      List<T> pieces, Workers.Task<T, Cursor<CellBatch>> opener) {
    ReaderFaults faults = new ReaderFaults(request.path());
    return engine.open(pieces, piece -> faults.guard(() -> opener.run(piece)));
  }

  /** See {@link Format#recognises}. */
  public String start() throws IOException {
    try (InputStream stream = ByteSource.open(files.files().get(0).getPath(), hadoop())) {
      return new String(stream.readNBytes(256), StandardCharsets.ISO_8859_1);
    }
  }

  InputTable open() throws IOException {
    String start = start();
    Format format =
        FORMATS.stream().filter(each -> each.recognises(start)).findFirst().orElseThrow();
    if (request.sheet() != null && !format.hasSheets()) {
      throw InputException.usage(
          "--sheet is for an .xlsx workbook, and --input is none. Remove it.");
    }
    return format.open(this);
  }
}
