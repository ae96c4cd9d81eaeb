package io.robroc.io.output;

import com.fasterxml.jackson.databind.JsonNode;
import io.robroc.io.Location;
import java.io.IOException;
import java.util.Collection;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** {@code run.json}: what was run, and which files it wrote. Its presence marks a whole result. */
final class RunRecord {
  static final String FILE = "run.json";
  private static final String FORMAT = "robroc-run";
  private static final int FORMAT_VERSION = 1;

  private RunRecord() {}

  static void write(Location folder, Map<String, ?> facts, Collection<String> files)
      throws IOException {
    Json.writeFile(
        folder.child(FILE),
        json -> {
          json.writeStringField("format", FORMAT);
          json.writeNumberField("format_version", FORMAT_VERSION);
          json.writeStringField("version", Version.current());
          for (Map.Entry<String, ?> fact : facts.entrySet()) {
            json.writeObjectField(fact.getKey(), fact.getValue());
          }
          json.writeObjectField("files", files);
        });
  }

  /** The files of the result in a folder, relative to it; none if it holds no result. */
  static Set<String> files(Location folder) throws IOException {
    JsonNode record = Json.read(folder.child(FILE));
    Set<String> files = new HashSet<>();
    if (record.path("format").asText().equals(FORMAT)) {
      files.add(FILE);
      record.path("files").forEach(name -> files.add(name.asText()));
    }
    return files;
  }
}
