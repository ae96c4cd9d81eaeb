package io.robroc.io.input.files;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.robroc.io.Location;
import io.robroc.settings.InputException;
import io.robroc.settings.Wording;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/**
 * The files that a streaming job of Spark has committed to a folder.
 *
 * @param names without their folders, which may have been moved; Spark makes each name unique
 */
record StreamLog(Set<String> names) {
  static final String FOLDER = "_spark_metadata";
  private static final String COMPACT = ".compact";

  /** There is a file for each batch. A compact one lists all earlier batches too. */
  static StreamLog read(Location table) throws IOException {
    NavigableMap<Long, Path> batches = new TreeMap<>(Comparator.reverseOrder());
    for (FileStatus file : table.child(FOLDER).list()) {
      String number = StringUtils.removeEnd(file.getPath().getName(), COMPACT);
      if (number.matches("\\d{1,18}")) {
        batches.put(Long.valueOf(number), file.getPath());
      }
    }
    Set<String> names = new TreeSet<>();
    ObjectMapper json = new ObjectMapper();
    for (long batch = batches.isEmpty() ? -1 : batches.firstKey(); batch >= 0; batch--) {
      Path file = batches.get(batch);
      if (file == null) {
        throw incomplete("lacks its batch " + batch);
      }
      for (String line :
          new String(new Location(table.fileSystem(), file).readAll(), StandardCharsets.UTF_8)
              .lines()
              .skip(1)
              .toList()) {
        JsonNode entry = json.readTree(line);
        if (entry.path("action").asText().equals("add")) {
          names.add(StringUtils.substringAfterLast(entry.path("path").asText(), "/"));
        }
      }
      if (file.getName().endsWith(COMPACT)) {
        break;
      }
    }
    return new StreamLog(names);
  }

  void requireAllAmong(List<FileStatus> files) {
    Set<String> absent = new TreeSet<>(names);
    files.forEach(file -> absent.remove(file.getPath().getName()));
    if (!absent.isEmpty()) {
      throw incomplete("lists " + Wording.list(absent) + ", which the folder lacks");
    }
  }

  private static InputException incomplete(String how) {
    return new InputException(
        "unreadable_input",
        FOLDER
            + " in --input "
            + how
            + ". Copy the folder whole, or remove "
            + FOLDER
            + " to read the files that are there.");
  }
}
