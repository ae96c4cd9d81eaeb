package io.robroc.cli;

import io.robroc.io.Version;
import io.robroc.io.config.ConfigFile;
import io.robroc.settings.InputException;
import io.robroc.settings.Setting;
import io.robroc.settings.Setting.Trait;
import io.robroc.settings.Settings;
import io.robroc.settings.Wording;
import java.io.PrintWriter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Parses the command line, with the flags of its {@code --config} file behind it. A library for
 * this took a fifth of the time of a small fit.
 */
final class Arguments {
  private static final Set<String> HELP = Set.of("-h", "--help");
  private static final Set<String> VERSION = Set.of("-V", "--version");

  private final Subcommand command;
  private final Map<String, Setting<?>> flags = new LinkedHashMap<>();
  private final Map<String, List<String>> texts = new HashMap<>();

  /** A command, and all that was given for it. */
  record Invocation(Subcommand command, Settings settings) {}

  private Arguments(Subcommand command) {
    this.command = command;
    command.settings().forEach(setting -> flags.put("--" + setting.name(), setting));
  }

  /** Empty if help or the version was asked for, and has been printed. */
  static Optional<Invocation> parse(List<Subcommand> commands, List<String> args, PrintWriter out) {
    List<String> names = commands.stream().map(each -> each.help().name()).toList();
    int named = args.isEmpty() ? -1 : names.indexOf(args.get(0));
    if (!Collections.disjoint(args, HELP)) {
      out.print(named < 0 ? HelpText.of(commands) : HelpText.of(commands.get(named)));
      return Optional.empty();
    }
    if (!Collections.disjoint(args, VERSION)) {
      out.println("robroc " + Version.current());
      return Optional.empty();
    }
    if (named < 0) {
      throw InputException.usage(
          args.isEmpty()
              ? "name a command: " + String.join(", ", names) + ". See 'robroc --help'."
              : Wording.quote(args.get(0))
                  + " is not a command. "
                  + Wording.suggest(args.get(0), names));
    }
    Arguments given = new Arguments(commands.get(named));
    Deque<String> words = new ArrayDeque<>(args.subList(1, args.size()));
    words.removeLastOccurrence("--");
    while (!words.isEmpty()) {
      given.take(words);
    }
    return Optional.of(new Invocation(given.command, given.settings()));
  }

  private void take(Deque<String> words) {
    String word = words.remove();
    String[] parts = word.split("=", 2);
    Setting<?> setting = flags.get(parts[0]);
    if (setting == null) {
      throw InputException.usage(
          word.startsWith("-")
              ? Wording.quote(parts[0])
                  + " is not a flag of this command. "
                  + Wording.nearest(parts[0], flags.keySet()).orElse(seeHelp())
              : Wording.quote(word)
                  + " belongs to no flag. Put quotes around a value that has spaces or a *. "
                  + seeHelp());
    }
    List<String> values = texts.computeIfAbsent(setting.name(), name -> new ArrayList<>());
    if (!values.isEmpty() && !setting.is(Trait.REPEATED)) {
      throw InputException.usage(parts[0] + " may be given only once. " + seeHelp());
    }
    if (setting.is(Trait.SWITCH)) {
      String value = parts.length == 1 ? "true" : Wording.lower(parts[1]);
      if (!Set.of("true", "false").contains(value)) {
        throw InputException.usage(parts[0] + " takes no value. Give it alone, or leave it out.");
      }
      values.add(value);
    } else if (parts.length == 2) {
      values.add(parts[1]);
    } else if (words.isEmpty() || flags.containsKey(words.element().split("=", 2)[0])) {
      throw InputException.usage(word + " lacks its value, " + setting.label() + ". " + seeHelp());
    } else {
      values.add(words.remove());
    }
  }

  private Settings settings() {
    Map<String, String> places = new HashMap<>();
    List<String> config = texts.get(ConfigFile.SETTING.name());
    if (config != null) {
      ConfigFile.read(config.get(0))
          .addAbsent(command.settings(), command.ownKeys(), texts, places);
    }
    for (Setting<?> setting : flags.values()) {
      List<String> given = texts.get(setting.name());
      if (given != null && setting.is(Trait.REPEATED) && setting.is(Trait.LIST)) {
        Stream<String> items = given.stream().flatMap(text -> Stream.of(text.split(",")));
        texts.put(setting.name(), items.map(String::strip).toList());
      }
    }
    return new Settings(texts, places, "--");
  }

  private String seeHelp() {
    return "See 'robroc " + command.help().name() + " --help'.";
  }
}
