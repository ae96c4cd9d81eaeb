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
import java.util.Map;
import java.util.Set;

/** {@code run.json}: what was run, and which files it wrote. Its presence marks a whole result. */
final class RunRecord {
  static final String FILE = "run.json";

  /** Its name while a result is moved file by file. */
  static final String UNFINISHED = "run.unfinished";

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
    Map<String, Object> record = new LinkedHashMap<>();
    record.put("format", FORMAT);
    record.put("format_version", FORMAT_VERSION);
    record.put("version", Version.current());
    record.put("command", command);
    record.put("settings", settings);
    record.putAll(facts);
    record.put("files", files);
    try (OutputStream out = folder.child(FILE).create()) {
      out.write(Json.pretty(record).getBytes(StandardCharsets.UTF_8));
    }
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
    return files;
  }
}
