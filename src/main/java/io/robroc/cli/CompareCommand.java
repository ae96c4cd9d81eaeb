package io.robroc.cli;

import io.robroc.settings.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The flags of {@code robroc compare}: those of {@code fit}, and a second marker. */
@Command(
    name = "compare",
    description = "Compare the AUC of two markers that were measured on the same subjects.",
    customSynopsis =
        "robroc compare --input PATH --formula FORMULA --against COLUMN --status COLUMN --output"
            + " DIR [flags]",
    footer = {
      "",
      "Example:",
      "  robroc compare --input cohort.csv --formula 'glucose ~ age' --against hba1c \\",
      "      --status diabetes --output compared"
    },
    sortOptions = false)
@SuppressWarnings("UnusedVariable") // Study reads them by name.
final class CompareCommand extends FitCommand {
  @Option(
      names = "--against",
      order = 2,
      paramLabel = "COLUMN",
      description = "Required. The second marker, which gets the same formula.")
  private @Nullable String against;

  @Option(
      names = "--against-direction",
      order = 8,
      paramLabel = "WAY",
      description = "Its direction. Default: that of the first.")
  private @Nullable String againstDirection;

  @Option(
      names = "--against-transform",
      order = 9,
      paramLabel = "NAME",
      description = "Its transform. Default: that of the first.")
  private @Nullable String againstTransform;

  @Override
  Settings studySettings() {
    Arguments.required("--against", against, "hba1c");
    Settings settings = flags();
    settings.texts().putIfAbsent("bootstrap", "1000");
    return settings;
  }
}
