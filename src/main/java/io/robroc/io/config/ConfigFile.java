package io.robroc.io.config;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueType;
import io.robroc.io.Location;
import io.robroc.settings.InputException;
import io.robroc.settings.Setting;
import io.robroc.settings.Setting.Trait;
import io.robroc.settings.SettingGroup;
import io.robroc.settings.Wording;
import java.io.File;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A HOCON file whose keys are flags without their dashes. */
public record ConfigFile(String file, Config config) {
  public static final Setting<String> SETTING =
      new SettingGroup()
          .text("config", "FILE", "Read flags from a HOCON file; the command line wins.")
          .with(Trait.UNRECORDED);

  public static ConfigFile read(String name) {
    try {
      return new ConfigFile(name, ConfigSource.parse(name).resolve());
    } catch (IOException e) {
      throw InputException.usage(
          "--config "
              + Wording.quote(name)
              + " cannot be read: "
              + e.getMessage()
              + ". Check the path.");
    } catch (ConfigException e) {
      throw InputException.usage("--config cannot be read as HOCON: " + e.getMessage());
    }
  }

  /** Adds the text and the place of each of the file's settings that has no text yet. */
  public void addAbsent(
      List<Setting<?>> settings,
      Set<String> otherKeys,
      Map<String, List<String>> texts,
      Map<String, String> places) {
    Map<String, Setting<?>> flags = new HashMap<>();
    settings.forEach(setting -> flags.put(setting.name(), setting));
    flags.remove(SETTING.name());
    Map<String, ConfigValue> values = new TreeMap<>(config.root());
    values.keySet().removeAll(otherKeys);
    values.forEach(
        (key, value) -> {
          Setting<?> setting = flags.get(key);
          if (setting == null) {
            List<String> known =
                Stream.concat(flags.keySet().stream(), otherKeys.stream()).sorted().toList();
            throw error(
                value, Wording.quote(key) + " is not a setting. " + Wording.suggest(key, known));
          }
          List<String> own = texts.containsKey(key) ? List.of() : texts(setting, value);
          if (!own.isEmpty()) {
            texts.put(key, own);
            places.put(key, place(value) + ": " + key);
          }
        });
  }

  private List<String> texts(Setting<?> setting, ConfigValue value) {
    if (value instanceof ConfigObject axes
        && setting.label().contains("NAME=")
        && setting.is(Trait.REPEATED)) {
      return new TreeMap<>(axes)
          .entrySet().stream()
              .flatMap(
                  axis -> items(axis.getValue()).stream().map(item -> axis.getKey() + "=" + item))
              .toList();
    }
    List<String> items = items(value);
    if (setting.is(Trait.REPEATED) || items.isEmpty()) {
      return items;
    }
    if (setting.is(Trait.SWITCH)) {
      try {
        return List.of(String.valueOf(value.atKey("flag").getBoolean("flag")));
      } catch (ConfigException e) {
        throw error(value, Wording.quote(setting.name()) + " must be true or false.");
      }
    }
    String text = String.join(",", items);
    return List.of(setting.is(Trait.PATH) ? besideFile(text) : text);
  }

  List<String> items(ConfigValue value) {
    if (value instanceof ConfigList list) {
      return list.stream().flatMap(item -> items(item).stream()).toList();
    }
    if (value instanceof ConfigObject) {
      throw error(value, "a value or a list must stand here, not a block in braces.");
    }
    // As a string, which keeps a number's spelling.
    return value.valueType() == ConfigValueType.NULL
        ? List.of()
        : List.of(value.atKey("value").getString("value"));
  }

  /** So that a file means the same from any working directory. */
  private String besideFile(String path) {
    if (Location.hasScheme(path) || Location.tableIn(path).isPresent() || path.isBlank()) {
      return path;
    }
    if (path.startsWith("/") || new File(path).isAbsolute()) {
      return path;
    }
    return !Location.hasScheme(file)
        ? new File(new File(file).getParent(), path).getPath()
        : file.substring(0, file.lastIndexOf('/') + 1) + path;
  }

  InputException error(ConfigValue value, String complaint) {
    return InputException.usage(place(value) + ": " + complaint);
  }

  String place(ConfigValue value) {
    return file + ", line " + value.origin().lineNumber();
  }
}
