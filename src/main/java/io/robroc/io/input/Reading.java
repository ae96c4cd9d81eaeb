package io.robroc.io.input;

import io.robroc.io.Workers;
import io.robroc.io.input.cells.WantedColumns;
import io.robroc.io.input.faults.ReaderFaults;
import io.robroc.io.input.files.ByteSource;
import io.robroc.io.input.files.InputFiles;
import io.robroc.settings.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import org.apache.hadoop.conf.Configuration;

/** Files that are being opened, and all that a {@link Format} may need for that. */
public record Reading(InputFiles files, InputRequest request, WantedColumns wanted, Engine engine) {
  private static final int FEW_FILES = 32;
  private static final List<Format> FORMATS =
      ServiceLoader.load(Format.class, Format.class.getClassLoader()).stream()
          .map(ServiceLoader.Provider::get)
          .sorted(Comparator.comparing(Format::isLastResort))
          .toList();

  public Configuration hadoop() {
    return engine.hadoop().value();
  }

  /** For a format whose reader must jump about in its files. */
  public void requireUnpacked(String label) throws IOException {
    if (ByteSource.isCompressed(files.files().get(0).getPath(), hadoop())) {
      throw new InputException(
          "unreadable_input",
          "--input is a " + label + " file inside a compressed one. Unpack it first.");
    }
  }

  /**
   * What a look at each file shows. Many files are looked at in tasks, and equal results are kept
   * once.
   */
  public <T> List<T> survey(Workers.Task<String, T> look) {
    List<Map.Entry<String, ReaderFaults>> all =
        files.names().stream()
            .<Map.Entry<String, ReaderFaults>>map(
                file -> new AbstractMap.SimpleEntry<>(file, files.faultsOf(file)))
            .toList();
    if (all.size() <= FEW_FILES) {
      return survey(all, look);
    }
    List<List<Map.Entry<String, ReaderFaults>>> shares = new ArrayList<>();
    int size = all.size() / engine.cores() + 1;
    for (int from = 0; from < all.size(); from += size) {
      shares.add(List.copyOf(all.subList(from, Math.min(all.size(), from + size))));
    }
    return engine.run("Checking the input", shares, share -> survey(share, look)).stream()
        .flatMap(List::stream)
        .toList();
  }

  private static <T> List<T> survey(
      List<Map.Entry<String, ReaderFaults>> files, Workers.Task<String, T> look) {
    Map<T, T> known = new HashMap<>();
    return files.stream()
        .map(
            file ->
                known.computeIfAbsent(
                    file.getValue().call(() -> look.run(file.getKey())), found -> found))
        .toList();
  }

  /** See {@link Format#recognises}. */
  public String start() throws IOException {
    try (InputStream stream = ByteSource.open(files.files().get(0).getPath(), hadoop())) {
      return new String(stream.readNBytes(256), StandardCharsets.ISO_8859_1);
    }
  }

  InputTable open() throws IOException {
    String start = files.faultsOf(files.names().get(0)).call(this::start);
    Format format =
        FORMATS.stream().filter(each -> each.recognises(start)).findFirst().orElseThrow();
    if (request.sheet() != null && !format.hasSheets()) {
      throw InputException.usage("--sheet is for a workbook, and --input is none. Remove it.");
    }
    return format.open(this);
  }
}
