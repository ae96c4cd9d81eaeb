package io.robroc.cli;

import io.robroc.settings.Decimals;
import io.robroc.settings.InputException;
import io.robroc.settings.Wording;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** Parses the command line, with the flags of its {@code --config} file behind it. */
final class Arguments {

  private Arguments() {}

  static ParseResult parse(Supplier<CommandLine> commands, String[] args, PrintWriter out) {
    ParseResult typed = parseOnce(commands.get(), List.of(args), out);
    ParseResult command = typed.subcommand();
    if (command == null
        || !command.hasMatchedOption("--config")
        || command.isUsageHelpRequested()) {
      return typed;
    }
    List<String> all = new ArrayList<>(List.of(args));
    ConfigFile file = ConfigFile.read(command.matchedOptionValue("--config", ""));
    all.addAll(
        file.flagsAbsentFrom(command, ((Subcommand) command.commandSpec().userObject()).ownKeys()));
    ParseResult whole = parseOnce(commands.get(), all, out);
    ((Subcommand) whole.subcommand().commandSpec().userObject())
        .setFilePlaces(file.placesAbsentFrom(command));
    return whole;
  }

  static <T> T required(String flag, @Nullable T value, String example) {
    if (value == null || value.toString().isBlank()) {
      throw InputException.usage(flag + " is missing. Add it, as in " + flag + " " + example + ".");
    }
    return value;
  }

  private static ParseResult parseOnce(CommandLine commands, List<String> args, PrintWriter out) {
    commands.setExpandAtFiles(false).setOut(out).setUsageHelpWidth(100);
    commands.registerConverter(double.class, text -> number(text, "a number"));
    commands.registerConverter(long.class, Arguments::whole);
    commands.registerConverter(Long.class, Arguments::whole);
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

  private static double number(String text, String kind) {
    return Decimals.parse(text).orElseThrow(() -> notA(kind, text));
  }

  /** Takes 1e6 too. */
  private static long whole(String text) {
    number(text, "a whole number");
    try {
      return new BigDecimal(text).longValueExact();
    } catch (ArithmeticException | NumberFormatException e) {
      throw notA("a whole number", text);
    }
  }

  private static CommandLine.TypeConversionException notA(String kind, String text) {
    return new CommandLine.TypeConversionException(Wording.quote(text) + " is not " + kind);
  }
}
