package io.robroc.io.model;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.robroc.analysis.CohortModel;
import io.robroc.io.Json;
import io.robroc.io.output.Part;
import io.robroc.io.output.PartWriter;
import io.robroc.io.output.ResultFolder;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** Writes a model: {@code model.json}, and files of cohorts where they are too many for it. */
public final class ModelFiles {
  public static final String FILE = "model.json";
  static final String COHORT_FILES = "cohort_files";
  private static final String FOLDER = "model";
  private static final int MAX_INLINE_COHORTS = 100;
  private static final long MAX_INLINE_BYTES = 32L << 20;

  private ModelFiles() {}

  /** Called in a task; the key holds the cohort's values of the {@code --by} columns. */
  public static void writeCohort(PartWriter writer, List<String> key, CohortModel model)
      throws IOException {
    writer
        .nextLine(FOLDER, "jsonl")
        .write((cohortLine(key, model) + "\n").getBytes(StandardCharsets.UTF_8));
  }

  public static String cohortLine(List<String> key, CohortModel model) {
    return ModelFormat.cohort(key, model).toString();
  }

  /** Called on the driver, once the folder has taken the tasks' parts, which hold these keys. */
  public static void write(ResultFolder folder, ModelHeader header, List<List<String>> keys)
      throws IOException {
    List<Part> parts = folder.partsOf(FOLDER);
    long bytes = 0;
    for (Part part : parts) {
      bytes += folder.locate(part).length();
    }
    String text;
    if (keys.size() == 1 || (keys.size() <= MAX_INLINE_COHORTS && bytes <= MAX_INLINE_BYTES)) {
      List<String> lines = new ArrayList<>();
      for (Part part : parts) {
        lines.addAll(
            new String(folder.locate(part).readAll(), StandardCharsets.UTF_8).lines().toList());
      }
      text = inline(header, lines);
    } else {
      ObjectNode node = ModelFormat.header(header).put("cohort_count", keys.size());
      ArrayNode files = node.putArray(COHORT_FILES);
      Iterator<String> names = folder.keep(FOLDER).iterator();
      int first = 0;
      for (Part part : parts) {
        int end = first + (int) part.rows();
        files
            .addObject()
            .put("file", names.next())
            .set("keys", Json.MAPPER.valueToTree(keys.subList(first, end)));
        first = end;
      }
      text = Json.pretty(JsonChecksum.add(node));
    }
    folder.writeText(FILE, text);
  }

  /** A whole model as one text, from the {@link #cohortLine} of each cohort. */
  public static String inline(ModelHeader header, List<String> lines) {
    ObjectNode node =
        JsonChecksum.add(ModelFormat.header(header).put("cohort_count", lines.size()));
    ArrayNode cohorts = node.putArray(ModelFormat.COHORTS);
    for (String line : lines) {
      cohorts.add(ModelFormat.tree(line));
    }
    return Json.pretty(node);
  }
}
