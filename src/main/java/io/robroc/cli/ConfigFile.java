package io.robroc.cli;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigSyntax;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueType;
import io.robroc.io.Location;
import io.robroc.io.input.Input;
import io.robroc.settings.InputException;
import io.robroc.settings.Wording;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** A HOCON file whose keys are flags without their dashes. */
record ConfigFile(Path file, Config config) {
  private static final Set<String> PATH_KEYS = Set.of("input", "output", "model");
  private static final Set<String> COMMAND_LINE_ONLY = Set.of("config", "help", "version");

  static ConfigFile read(String name) {
    Path file = Path.of(name);
    if (!Files.isRegularFile(file)) {
      throw InputException.usage(
          "--config " + Wording.quote(name) + " is not a file. Check the path.");
    }
    try {
      ConfigParseOptions options =
          ConfigParseOptions.defaults().setAllowMissing(false).setSyntax(ConfigSyntax.CONF);
      return new ConfigFile(file, ConfigFactory.parseFile(file.toFile(), options).resolve());
    } catch (ConfigException e) {
      throw InputException.usage("--config cannot be read as HOCON: " + e.getMessage());
    }
  }

  /** The file's settings as flags, but for those that the command line has. */
  List<String> flagsAbsentFrom(ParseResult command, Set<String> ownKeys) {
    Map<String, OptionSpec> options = new TreeMap<>();
    command.commandSpec().options().forEach(o -> options.put(o.longestName().substring(2), o));
    options.keySet().removeAll(COMMAND_LINE_ONLY);

    List<String> known =
        Stream.concat(options.keySet().stream(), ownKeys.stream()).sorted().toList();
    Map<String, ConfigValue> values = new TreeMap<>(config.root());
    values.keySet().removeAll(ownKeys);
    List<String> flags = new ArrayList<>();
    values.forEach(
        (key, value) -> {
          OptionSpec option = options.get(key);
          if (option == null) {
            throw error(
                value, Wording.quote(key) + " is not a setting. " + Wording.suggest(key, known));
          }
          if (!command.hasMatchedOption(option)) {
            texts(key, value, option).forEach(text -> flags.add("--" + key + "=" + text));
          }
        });
    return flags;
  }

  /** Where each key stands that the command line does not replace. */
  Map<String, String> placesAbsentFrom(ParseResult command) {
    return config.root().entrySet().stream()
        .filter(entry -> !command.hasMatchedOption("--" + entry.getKey()))
        .collect(
            Collectors.toMap(
                Map.Entry::getKey, entry -> place(entry.getValue()) + ": " + entry.getKey()));
  }

  private List<String> texts(String key, ConfigValue value, OptionSpec option) {
    if (value instanceof ConfigObject axes && key.equals("at")) {
      return new TreeMap<>(axes)
          .entrySet().stream()
              .flatMap(
                  axis -> items(axis.getValue()).stream().map(item -> axis.getKey() + "=" + item))
              .toList();
    }
    List<String> items = items(value);
    if (option.isMultiValue() || items.isEmpty()) {
      return items;
    }
    if (option.type() == boolean.class) {
      try {
        return List.of(String.valueOf(value.atKey("flag").getBoolean("flag")));
      } catch (ConfigException e) {
        throw error(value, Wording.quote(key) + " must be true or false.");
      }
    }
    String text = String.join(",", items);
    return List.of(PATH_KEYS.contains(key) ? besideFile(text) : text);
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
    return Location.hasScheme(path) || path.startsWith(Input.CATALOG) || path.isBlank()
        ? path
        : file.resolveSibling(path).toString();
  }

  InputException error(ConfigValue value, String complaint) {
    return InputException.usage(place(value) + ": " + complaint);
  }

  String place(ConfigValue value) {
    return file + ", line " + value.origin().lineNumber();
  }
}
