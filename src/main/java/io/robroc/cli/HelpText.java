package io.robroc.cli;

import io.robroc.settings.Setting;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** What {@code --help} prints. */
final class HelpText {
  private static final int WIDTH = 100;
  private static final int FLAG_COLUMN = 28;
  private static final int COMMAND_COLUMN = 13;

  private HelpText() {}

  static String of(List<Subcommand> commands) {
    StringBuilder text =
        new StringBuilder(
            """
            Usage: robroc COMMAND [flags]
            Robust covariate-specific ROC analysis on Apache Spark.

            """);
    commands.forEach(
        command ->
            text.append(
                entry(command.help().name(), command.help().description(), COMMAND_COLUMN)));
    return text
        + "\n"
        + "Run 'robroc COMMAND --help' for a command's flags, and 'robroc --version' for the"
        + " version.\n";
  }

  static String of(Subcommand command) {
    Subcommand.Help help = command.help();
    String start = "robroc " + help.name() + " ";
    return "Usage: "
        + start
        + help.synopsis()
        + " --output DIR [flags]\n"
        + help.description()
        + "\n\n"
        + command.settings().stream()
            .sorted(Comparator.comparing(setting -> !setting.isRequired()))
            .map(
                setting ->
                    entry(
                        "--"
                            + setting.name()
                            + (setting.is(Setting.Trait.SWITCH) ? "" : " " + setting.label()),
                        command.helpOf(setting),
                        FLAG_COLUMN))
            .collect(Collectors.joining())
        + "\nExample:\n  "
        + start
        + help.example()
        + "\n";
  }

  private static String entry(String name, String meaning, int column) {
    String indent = "\n" + " ".repeat(column);
    int gap = column - name.length() - 2;
    return "  "
        + name
        + (gap < 2 ? indent : " ".repeat(gap))
        + meaning.replaceAll("(.{1," + (WIDTH - column) + "})(?: |$)", "$1" + indent).strip()
        + "\n";
  }
}
