package io.robroc.io.output;

import com.fasterxml.jackson.databind.JsonNode;
import io.robroc.io.Json;
import io.robroc.io.Location;
import io.robroc.io.PortableConfiguration;
import io.robroc.io.Version;
import io.robroc.settings.InputException;
import io.robroc.settings.Setting;
import io.robroc.settings.Wording;
import io.robroc.simulation.Scenario;
import io.robroc.simulation.ScenarioSettings;
import io.robroc.simulation.Sweep;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.FileStatus;

/** The folder beside the output in which a sweep keeps its work until it is done. */
public final class UnfinishedSweep {
  static final String FILE = "sweep.json";
  private static final String FORMAT = "robroc-sweep";
  private static final int FORMAT_VERSION = 1;

  /** It did not state its version. */
  private static final String FIRST_RELEASE = "0.1.0";

  private final Location folder;
  private final String name;
  private final PortableConfiguration hadoop;

  private UnfinishedSweep(OutputRequest output, PortableConfiguration hadoop) throws IOException {
    Location target = Location.parse("--output", output.path(), hadoop.value());
    Location beside = target.sibling(target.path().getName() + ".unfinished");
    folder =
        !beside.exists() && target.resolved().isFixed()
            ? target.child(OutputGuard.OWN + "unfinished")
            : beside;
    name = Wording.quote(folder.path().getName());
    this.hadoop = hadoop;
  }

  /** Starts the folder, or checks that the one which is there belongs to this sweep. */
  public static UnfinishedSweep open(
      OutputRequest output, Sweep sweep, boolean resume, PortableConfiguration hadoop)
      throws IOException {
    UnfinishedSweep unfinished = new UnfinishedSweep(output, hadoop);
    JsonNode plan = plan(sweep);
    Location folder = unfinished.folder;
    if (!folder.exists()
        || folder.list().stream().allMatch(entry -> Location.isPartial(entry.getPath()))) {
      folder
          .child(FILE)
          .writeOnce(Json.MAPPER.writerWithDefaultPrettyPrinter().writeValueAsBytes(plan));
    } else if (resume) {
      unfinished.requirePlan(sweep, plan);
    } else {
      throw unfinished.refusal(
          "is there from a sweep that was stopped. Add --resume to continue it, or delete it to"
              + " start again.");
    }
    return unfinished;
  }

  public ChunkStore store() {
    return new ChunkStore(folder.path().toString(), hadoop);
  }

  public List<Sweep.Chunk> missing(List<Sweep.Chunk> chunks) throws IOException {
    Set<String> present =
        folder.list().stream().map(entry -> entry.getPath().getName()).collect(Collectors.toSet());
    return chunks.stream().filter(chunk -> !present.contains(ChunkStore.name(chunk))).toList();
  }

  /** Removes the sweep's own files, and the folder unless someone has put others in it. */
  public void delete() throws IOException {
    for (FileStatus entry : folder.list()) {
      if (entry.getPath().getName().matches("\\d+-\\d+\\.chunk")
          || Location.isPartial(entry.getPath())) {
        folder.child(entry.getPath().getName()).delete();
      }
    }
    folder.child(FILE).delete();
    if (folder.list().isEmpty()) {
      folder.delete();
    }
  }

  private static JsonNode plan(Sweep sweep) throws IOException {
    Map<String, Object> plan = new LinkedHashMap<>();
    plan.put("format", FORMAT);
    plan.put("format_version", FORMAT_VERSION);
    plan.put("version", Version.current());
    plan.put("seed", sweep.scenarios().get(0).analysis().seed());
    plan.put("replications", sweep.replications());
    plan.put("scenarios", sweep.scenarios().stream().map(Scenario::description).toList());
    // Through text, so that its numbers have the types of those that are read back.
    return Json.MAPPER.readTree(Json.MAPPER.writeValueAsBytes(plan));
  }

  private void requirePlan(Sweep sweep, JsonNode plan) throws IOException {
    JsonNode stored = Json.read(folder.child(FILE));
    if (!stored.path("format").asText().equals(FORMAT)) {
      throw refusal(
          "has no readable " + FILE + ", so it cannot be resumed. Move it away to start again.");
    }
    int version = stored.path("format_version").asInt();
    if (version != FORMAT_VERSION) {
      throw refusal(
          String.format(
              "has format version %s, and this robroc reads %s. Resume it with the robroc that"
                  + " started it.",
              version, FORMAT_VERSION));
    }
    for (String key : List.of("seed", "replications")) {
      requireSame(key, stored.path(key), plan.path(key));
    }
    JsonNode before = stored.path("scenarios");
    JsonNode now = plan.path("scenarios");
    requireSame("the number of scenarios", before.size(), now.size());
    for (int i = 0; i < now.size(); i++) {
      Set<String> keys = new LinkedHashSet<>();
      before.path(i).fieldNames().forEachRemaining(keys::add);
      now.path(i).fieldNames().forEachRemaining(keys::add);
      for (String key : keys) {
        Setting<?> setting =
            ScenarioSettings.described(key)
                .orElseThrow(
                    () ->
                        refusal(Version.lacks(key, stored.path("version").asText(FIRST_RELEASE))));
        JsonNode was = before.path(i).path(key);
        JsonNode is = now.path(i).path(key);
        if (!sweep.scenarios().get(i).meansTheSame(setting, was.asText(null), is.asText(null))) {
          throw changed(key + " of scenario " + (i + 1), was, is);
        }
      }
    }
  }

  private void requireSame(String what, Object before, Object now) {
    if (!before.equals(now)) {
      throw changed(what, before, now);
    }
  }

  private InputException changed(String what, Object before, Object now) {
    Function<Object, String> shown =
        value -> value.toString().isEmpty() ? "its default" : value.toString();
    return refusal(
        String.format(
            "is from another configuration: %s has changed from %s to %s. Change it back, or name"
                + " another --output.",
            what, shown.apply(before), shown.apply(now)));
  }

  private InputException refusal(String rest) {
    return new InputException("unfinished_sweep", "the folder " + name + " " + rest);
  }
}
