package io.robroc.io.config;

import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import io.robroc.data.RandomStreams;
import io.robroc.roc.Group;
import io.robroc.settings.Decimals;
import io.robroc.settings.InputException;
import io.robroc.settings.NumberList;
import io.robroc.settings.Setting;
import io.robroc.settings.Settings;
import io.robroc.settings.Wording;
import io.robroc.simulation.Scenario;
import io.robroc.simulation.ScenarioReader;
import io.robroc.simulation.ScenarioSettings;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The scenarios of a configuration file: its lists crossed, within each of its blocks. */
public record SweepFile(ConfigFile file) {
  private static final String BLOCKS = "scenarios";
  private static final int MAX_SCENARIOS = 10_000;

  private static final Map<String, Key> KEYS = keys();

  /** A setting, and the names that a key for it sets: its own, or that of each group. */
  private record Key(Setting<?> setting, List<String> targets) {}

  /** A value in the file, and the settings that it is for. */
  private record Entry(String key, ConfigValue value, Key meaning) {}

  public static Set<String> allKeys() {
    return Stream.concat(Stream.of(BLOCKS), KEYS.keySet().stream()).collect(Collectors.toSet());
  }

  /** In the file's order. Settings that come to the same scenario give it once. */
  public List<Scenario> scenarios(long seed) {
    ConfigObject root = file.config().root();
    Map<Map<String, Serializable>, Scenario> scenarios = new LinkedHashMap<>();
    for (ConfigObject block : blocks(root)) {
      Map<String, Entry> entries = new HashMap<>();
      enter(root, entries);
      enter(block, entries);
      Map<String, String> places = new HashMap<>();
      entries.forEach(
          (name, entry) -> places.put(name, file.place(entry.value()) + ": " + entry.key()));
      for (Map<String, String> texts : cross(entries, MAX_SCENARIOS - scenarios.size())) {
        Scenario scenario =
            ScenarioReader.read(
                Settings.of(texts, places, file.place(block) + ": ")
                    .with(RandomStreams.SEED, Long.toString(seed)));
        scenarios.putIfAbsent(scenario.description(), scenario);
      }
    }
    return List.copyOf(scenarios.values());
  }

  private List<ConfigObject> blocks(ConfigObject root) {
    ConfigValue value = root.get(BLOCKS);
    if (value == null) {
      return List.of(root);
    }
    if (!(value instanceof ConfigList list)
        || list.isEmpty()
        || !list.stream().allMatch(ConfigObject.class::isInstance)) {
      throw file.error(
          value,
          "scenarios must be a list of blocks, as in scenarios = [{ n = 100 }, { n = 200 }].");
    }
    List<ConfigObject> blocks = list.stream().map(ConfigObject.class::cast).toList();
    for (ConfigObject block : blocks) {
      new TreeMap<>(block)
          .forEach(
              (key, setting) -> {
                if (!KEYS.containsKey(key)) {
                  throw file.error(
                      setting,
                      Wording.quote(key)
                          + " is not a setting of a scenario. "
                          + Wording.suggest(key, KEYS.keySet()));
                }
              });
    }
    return blocks;
  }

  /** A key for one group comes after the key for both, and so wins. */
  private static void enter(ConfigObject block, Map<String, Entry> entries) {
    KEYS.forEach(
        (key, meaning) -> {
          ConfigValue value = block.get(key);
          if (value != null) {
            meaning.targets.forEach(target -> entries.put(target, new Entry(key, value, meaning)));
          }
        });
  }

  private List<Map<String, String>> cross(Map<String, Entry> entries, int room) {
    List<Map<String, String>> crossed = List.of(Map.of());
    List<Entry> ordered =
        entries.values().stream()
            .distinct()
            .sorted(
                Comparator.<Entry>comparingInt(entry -> entry.value().origin().lineNumber())
                    .thenComparing(Entry::key))
            .toList();
    for (Entry entry : ordered) {
      List<String> values = values(entry);
      if ((long) crossed.size() * values.size() > room) {
        throw file.error(
            entry.value(),
            "the lists give more than "
                + Wording.count(MAX_SCENARIOS, "scenario")
                + ". Shorten them, or split the file.");
      }
      List<Map<String, String>> longer = new ArrayList<>();
      for (Map<String, String> texts : crossed) {
        for (String value : values) {
          Map<String, String> more = new HashMap<>(texts);
          entry.meaning().targets().stream()
              .filter(target -> entry.equals(entries.get(target)))
              .forEach(target -> more.put(target, value));
          longer.add(more);
        }
      }
      crossed = longer;
    }
    return crossed;
  }

  private List<String> values(Entry entry) {
    List<String> items = file.items(entry.value());
    if (items.isEmpty()) {
      throw file.error(entry.value(), entry.key() + " is empty. Give it a value, or remove it.");
    }
    if (entry.meaning().setting().is(Setting.Trait.LIST)) {
      return List.of(String.join(",", items));
    }
    try {
      boolean isInterval = entry.meaning().setting().is(Setting.Trait.INTERVAL);
      return items.stream()
          .flatMap(
              item ->
                  NumberList.isRange(item) && !isInterval
                      ? Arrays.stream(NumberList.parse(item)).mapToObj(Decimals::exact)
                      : Stream.of(item))
          .toList();
    } catch (InputException e) {
      throw file.error(entry.value(), entry.key() + ": " + e.getMessage());
    }
  }

  private static Map<String, Key> keys() {
    Map<String, Key> keys = new LinkedHashMap<>();
    ScenarioSettings.shared()
        .forEach(setting -> keys.put(setting.name(), new Key(setting, List.of(setting.name()))));
    for (Setting<?> setting : ScenarioSettings.PER_GROUP.list()) {
      List<String> own =
          Stream.of(Group.values())
              .map(group -> setting.suffixed(Wording.label(group)).name())
              .toList();
      keys.put(setting.name(), new Key(setting, own));
      own.forEach(one -> keys.put(one, new Key(setting, List.of(one))));
    }
    return keys;
  }
}
