package io.robroc.cli;

import io.robroc.io.Version;
import io.robroc.io.config.ConfigFile;
import io.robroc.settings.InputException;
import io.robroc.settings.Setting;
import io.robroc.settings.Setting.Trait;
import io.robroc.settings.Settings;
import io.robroc.settings.Wording;
import java.io.PrintWriter;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** Parses the command line, with the flags of its {@code --config} file behind it. */
final class Arguments {

  private Arguments() {}

  /** A command, and all that was given for it. */
  record Invocation(Subcommand command, Settings settings) {}

  /** Empty if help or the version was asked for, and has been printed. */
  static Optional<Invocation> parse(List<Subcommand> commands, List<String> args, PrintWriter out) {
    CommandSpec top =
        spec("robroc", "Robust covariate-specific ROC analysis on Apache Spark.")
            .mixinStandardHelpOptions(true);
    top.usageMessage()
        .synopsisSubcommandLabel("COMMAND")
        .footer("", "Run 'robroc COMMAND --help' for a command's flags.");
    // Only a command that is named gets its flags, which keeps help quick.
    commands.forEach(
        command ->
            top.addSubcommand(
                command.help().name(),
                spec(
                    command,
                    args.contains(command.help().name()) ? command.settings() : List.of())));
    ParseResult parsed =
        parse(
            new CommandLine(top).setExpandAtFiles(false).setOut(out).setUsageHelpWidth(100), args);
    if (CommandLine.printHelpIfRequested(parsed)) {
      return Optional.empty();
    }
    if (!parsed.hasSubcommand()) {
      throw InputException.usage(
          "name a command: "
              + String.join(", ", top.subcommands().keySet())
              + ". See 'robroc --help'.");
    }
    ParseResult flags = parsed.subcommand();
    Subcommand command =
        commands.stream()
            .filter(each -> each.help().name().equals(flags.commandSpec().name()))
            .findFirst()
            .orElseThrow();
    return Optional.of(new Invocation(command, settings(command, flags)));
  }

  private static CommandSpec spec(String name, String description) {
    CommandSpec spec = CommandSpec.create().name(name).version("robroc " + Version.current());
    spec.usageMessage().description(description).sortOptions(false);
    return spec;
  }

  private static CommandSpec spec(Subcommand command, List<Setting<?>> settings) {
    Subcommand.Help help = command.help();
    String start = "robroc " + help.name() + " ";
    CommandSpec spec = spec(help.name(), help.description());
    spec.usageMessage()
        .customSynopsis(start + help.synopsis() + " --output DIR [flags]")
        .footer("", "Example:", "  " + start + help.example());
    settings.stream()
        .sorted(Comparator.comparing(setting -> !setting.isRequired()))
        .forEach(setting -> spec.addOption(option(setting)));
    return spec.mixinStandardHelpOptions(true);
  }

  private static OptionSpec option(Setting<?> setting) {
    OptionSpec.Builder option =
        OptionSpec.builder("--" + setting.name()).description(setting.help().replace("%", "%%"));
    if (setting.is(Trait.SWITCH)) {
      return option.type(boolean.class).build();
    }
    return option
        .paramLabel(setting.label())
        .type(setting.is(Trait.REPEATED) ? String[].class : String.class)
        .build();
  }

  private static Settings settings(Subcommand command, ParseResult flags) {
    Map<String, List<String>> texts = new HashMap<>();
    Map<String, String> places = new HashMap<>();
    for (OptionSpec option : flags.matchedOptions()) {
      Object value = option.getValue();
      texts.put(
          option.longestName().substring(2),
          value instanceof String[] several ? List.of(several) : List.of(value.toString()));
    }
    List<String> config = texts.get(ConfigFile.SETTING.name());
    if (config != null) {
      ConfigFile.read(config.get(0))
          .addAbsent(command.settings(), command.ownKeys(), texts, places);
    }
    for (Setting<?> setting : command.settings()) {
      List<String> given = texts.get(setting.name());
      if (given != null && setting.is(Trait.REPEATED) && setting.is(Trait.LIST)) {
        Stream<String> items = given.stream().flatMap(text -> Stream.of(text.split(",")));
        texts.put(setting.name(), items.map(String::strip).toList());
      }
    }
    return new Settings(texts, places, "--");
  }

  private static ParseResult parse(CommandLine commands, List<String> args) {
    try {
      return commands.parseArgs(args.toArray(String[]::new));
    } catch (CommandLine.UnmatchedArgumentException e) {
      throw unknown(e.getUnmatched().get(0), e.getCommandLine());
    } catch (CommandLine.ParameterException e) {
      throw InputException.usage(e.getMessage() + ". " + seeHelp(e.getCommandLine()));
    }
  }

  private static InputException unknown(String word, CommandLine command) {
    if (!command.getSubcommands().isEmpty()) {
      return InputException.usage(
          Wording.quote(word)
              + " is not a command. "
              + Wording.suggest(word, command.getSubcommands().keySet()));
    }
    if (!word.startsWith("-")) {
      return InputException.usage(
          Wording.quote(word)
              + " belongs to no flag. Put quotes around a value that has spaces or a *. "
              + seeHelp(command));
    }
    List<String> flags =
        command.getCommandSpec().options().stream().map(OptionSpec::longestName).toList();
    String flag = word.split("=", 2)[0];
    return InputException.usage(
        Wording.quote(flag)
            + " is not a flag of this command. "
            + Wording.nearest(flag, flags).orElse(seeHelp(command)));
  }

  private static String seeHelp(CommandLine command) {
    return "See '" + command.getCommandSpec().qualifiedName() + " --help'.";
  }
}
