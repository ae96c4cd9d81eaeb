package io.robroc.io.model;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.robroc.analysis.CohortModel;
import io.robroc.io.Json;
import io.robroc.io.Location;
import io.robroc.io.PortableConfiguration;
import io.robroc.io.input.cells.Spellings;
import io.robroc.settings.InputException;
import io.robroc.settings.Wording;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;

/**
 * A model that has been opened. Its cohorts lie on shelves, and a task loads one shelf at a time.
 *
 * @param shelfOfKey the shelf of every fitted cohort
 * @param shelvedBytes the size of the files of cohorts, if it has any
 */
public record SavedModel(
    ModelHeader header,
    Map<List<String>, Integer> shelfOfKey,
    List<SavedModel.Shelf> shelves,
    long shelvedBytes)
    implements Serializable {
  /** Some cohorts. */
  public interface Shelf extends Serializable {
    Cohorts load() throws IOException;
  }

  /** Those of one shelf, which may be parsed anew for each call. */
  public interface Cohorts {
    CohortModel get(List<String> key);
  }

  public boolean isShelved() {
    return shelves.size() > 1;
  }

  /** A key as the model spells it. */
  public List<String> ownKey(List<String> key) {
    return Spellings.known(key, shelfOfKey::containsKey);
  }

  /** Whether the fit met a cohort, and could not fit it. */
  public boolean failedOn(List<String> key) {
    return header.unfitted().contains(Spellings.known(key, header.unfitted()::contains));
  }

  /** Opens the folder of a fit, or its {@code model.json}. */
  public static SavedModel open(String path, PortableConfiguration hadoop) throws IOException {
    Location named = Location.parse("--model", path, hadoop.value());
    boolean isFolder =
        named.exists() && named.fileSystem().getFileStatus(named.path()).isDirectory();
    Location file = isFolder ? named.child(ModelFiles.FILE) : named;
    if (!file.exists()) {
      throw new InputException(
          "missing_model",
          "--model "
              + Wording.quote(path)
              + (isFolder ? " has no " + ModelFiles.FILE : " does not exist")
              + ". Name the output folder of robroc fit.");
    }
    JsonNode node = Json.read(file);
    return node.has(ModelFiles.COHORT_FILES) ? shelved(node, file, hadoop) : inline(node);
  }

  /** Reads what {@link ModelFiles#inline} wrote. */
  public static SavedModel parse(String text) {
    return inline(ModelFormat.tree(text));
  }

  private static SavedModel inline(JsonNode node) {
    ModelHeader header = ModelFormat.readHeader(node);
    Map<List<String>, CohortModel> cohorts =
        read(header, ModelFormat.elements(node.path(ModelFormat.COHORTS)));
    if (cohorts.size() != node.path("cohort_count").asInt()) {
      throw ModelFormat.damaged("some of its cohorts are missing");
    }
    return new SavedModel(
        header,
        cohorts.keySet().stream().collect(Collectors.toMap(key -> key, key -> 0)),
        List.of(() -> key -> requireNonNull(cohorts.get(key))),
        0);
  }

  private static SavedModel shelved(JsonNode node, Location file, PortableConfiguration hadoop)
      throws IOException {
    ModelHeader header = ModelFormat.readHeader(node);

    Map<List<String>, Integer> shelfOfKey = new HashMap<>();
    List<Shelf> shelves = new ArrayList<>();
    long bytes = 0;
    for (JsonNode entry : node.path(ModelFiles.COHORT_FILES)) {
      String name = entry.path("file").asText();
      Location part = file.sibling(name);
      if (!part.exists()) {
        throw ModelFormat.damaged(Wording.quote(name) + " is missing");
      }
      bytes += part.length();
      List<List<String>> keys =
          ModelFormat.elements(entry.path("keys")).map(ModelFormat::texts).toList();
      keys.forEach(key -> shelfOfKey.put(key, shelves.size()));
      shelves.add(new FileShelf(header, part.path().toString(), keys, hadoop));
    }
    return new SavedModel(header, shelfOfKey, shelves, bytes);
  }

  private static Map<List<String>, CohortModel> read(ModelHeader header, Stream<JsonNode> nodes) {
    Map<List<String>, CohortModel> cohorts = new HashMap<>();
    nodes.forEach(node -> cohorts.put(ModelFormat.key(node), ModelFormat.readCohort(header, node)));
    return cohorts;
  }

  private record FileShelf(
      ModelHeader header, String path, List<List<String>> keys, PortableConfiguration hadoop)
      implements Shelf {
    @Override
    public Cohorts load() throws IOException {
      Location file = Location.of(new Path(path), hadoop.value());
      Map<List<String>, String> lines = new HashMap<>();
      String fault = Wording.quote(file.path().getName()) + " lacks some of its cohorts";
      try (BufferedReader reader =
          new BufferedReader(new InputStreamReader(file.open(), StandardCharsets.UTF_8))) {
        for (List<String> key : keys) {
          lines.put(
              key,
              Optional.ofNullable(reader.readLine()).orElseThrow(() -> ModelFormat.damaged(fault)));
        }
      }
      return key -> {
        JsonNode node = ModelFormat.tree(requireNonNull(lines.get(key)));
        if (!ModelFormat.key(node).equals(key)) {
          throw ModelFormat.damaged(fault);
        }
        return ModelFormat.readCohort(header, node);
      };
    }
  }
}
