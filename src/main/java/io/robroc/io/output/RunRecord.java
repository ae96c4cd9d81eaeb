package io.robroc.io.output;

import com.fasterxml.jackson.databind.JsonNode;
import io.robroc.io.Json;
import io.robroc.io.Location;
import io.robroc.io.Version;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** {@code run.json}: what was run, and which files it wrote. Its presence marks a whole result. */
public final class RunRecord {
  static final String FILE = "run.json";

  /** Its name while a result is moved file by file. */
  static final String UNFINISHED = "run.unfinished";

  static final String BARRIER = TableLayout.folder("incomplete");

  private static final String FORMAT = "robroc-run";
  private static final int FORMAT_VERSION = 1;

  private RunRecord() {}

  static void write(
      Location folder,
      String command,
      Map<String, ?> settings,
      Map<String, ?> facts,
      Collection<String> files)
      throws IOException {
    try (OutputStream out = folder.child(FILE).create()) {
      out.write(text(command, settings, facts, files).getBytes(StandardCharsets.UTF_8));
    }
  }

  public static String text(
      String command, Map<String, ?> settings, Map<String, ?> facts, Collection<String> files) {
    Map<String, Object> record = new LinkedHashMap<>();
    record.put("format", FORMAT);
    record.put("format_version", FORMAT_VERSION);
    record.put("version", Version.current());
    record.put("command", command);
    record.put("settings", settings);
    record.putAll(facts);
    record.put("files", files);
    return Json.pretty(record);
  }

  /** The files of the result in a folder, relative to it; none if it holds no result. */
  static Set<String> files(Location folder) throws IOException {
    JsonNode record = Json.read(folder.child(folder.child(FILE).exists() ? FILE : UNFINISHED));
    Set<String> files = new HashSet<>();
    if (record.path("format").asText().equals(FORMAT)) {
      files.add(FILE);
      files.add(UNFINISHED);
      record.path("files").forEach(name -> files.add(name.asText()));
    }
    List.copyOf(files).forEach(name -> barrierOf(name).ifPresent(files::add));
    return files;
  }

  /**
   * While a table's files are moved one by one, its folder has a file that no Parquet reader
   * accepts.
   */
  static Optional<String> barrierOf(String file) {
    return file.contains(".parquet/")
        ? Optional.of(file.substring(0, file.indexOf('/')) + "/" + BARRIER)
        : Optional.empty();
  }
}
