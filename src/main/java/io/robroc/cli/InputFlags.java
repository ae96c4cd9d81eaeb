package io.robroc.cli;

import io.robroc.io.input.InputRequest;
import io.robroc.settings.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say what to read. {@link InputRequest#read} reads most of them by name. */
@SuppressWarnings("UnusedVariable")
final class InputFlags {
  @Option(
      names = "--input",
      order = 1,
      paramLabel = "PATH",
      description =
          "Required. A file, folder or glob of CSV, Parquet, ORC, JSON Lines, .xlsx or .sas7bdat;"
              + " or table:NAME.")
  private @Nullable String input;

  @Option(
      names = "--na",
      order = 50,
      paramLabel = "CODES",
      description = "More values that mean missing, such as -99,999.")
  private @Nullable String na;

  @Option(
      names = "--not-na",
      order = 51,
      paramLabel = "TEXTS",
      description = "Texts such as NA that are real values here.")
  private @Nullable String notNa;

  @Option(
      names = "--censored",
      order = 52,
      paramLabel = "WAY",
      description = "For values such as <0.5: take the limit, half of it, or drop the row.")
  private @Nullable String censored;

  @Option(
      names = "--sheet",
      order = 53,
      paramLabel = "NAME",
      description = "The workbook's sheet, by name or number.")
  private @Nullable String sheet;

  @Option(
      names = "--delimiter",
      order = 54,
      paramLabel = "MARK",
      description = "comma, semicolon, tab or bar. Default: detected.")
  private @Nullable String delimiter;

  @Option(
      names = "--decimal",
      order = 55,
      paramLabel = "MARK",
      description = "point or comma. Default: detected.")
  private @Nullable String decimal;

  @Option(
      names = "--encoding",
      order = 56,
      paramLabel = "NAME",
      description = "Such as UTF-8 or windows-1252. Default: detected.")
  private @Nullable String encoding;

  @Option(
      names = "--skip",
      order = 57,
      paramLabel = "N",
      description = "Lines above the header. Default: detected.")
  private @Nullable String skip;

  InputRequest read(Settings flags) {
    return InputRequest.read(Arguments.required("--input", input, "cohort.csv"), flags);
  }
}
