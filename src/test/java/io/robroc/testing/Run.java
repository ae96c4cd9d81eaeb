package io.robroc.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.robroc.cli.Cli;
import io.robroc.io.DriverHadoop;
import io.robroc.io.config.ConfigFile;
import io.robroc.io.config.SweepFile;
import io.robroc.io.input.Engine;
import io.robroc.job.GenerateJob;
import io.robroc.job.LocalEngine;
import io.robroc.job.fit.FitJob;
import io.robroc.job.fit.FitKind;
import io.robroc.job.fit.FitRequest;
import io.robroc.job.score.CellScoring;
import io.robroc.job.score.ScoreJob;
import io.robroc.job.screen.ScreenJob;
import io.robroc.job.sweep.SweepJob;
import io.robroc.job.validate.ValidateJob;
import io.robroc.settings.InputException;
import io.robroc.settings.Problem;
import io.robroc.settings.Setting;
import io.robroc.settings.SettingGroup;
import io.robroc.settings.Settings;
import io.robroc.spark.DatasetScoring;
import io.robroc.spark.SparkEngine;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;

/** One finished job, run without the command line, and without Spark where it needs none. */
public record Run(String refusal, List<String> warnings, Path output) {
  private static final Pattern WORD = Pattern.compile("'([^']*)'|(\\S+)");
  public static final Map<String, List<Setting<?>>> SETTINGS =
      Map.of(
          "fit",
          FitKind.FIT.settings(),
          "compare",
          FitKind.COMPARE.settings(),
          "reference",
          FitKind.REFERENCE.settings(),
          "screen",
          ScreenJob.settings(),
          "combine",
          FitKind.COMBINE.settings(),
          "score",
          ScoreJob.settings(),
          "validate",
          ValidateJob.settings(),
          "simulate",
          SweepJob.settings(),
          "generate",
          GenerateJob.settings());

  /** Takes a command and its flags, split as a shell would, with single quotes. */
  public static Run of(String line, Path output) {
    if (!line.startsWith("score")) {
      return on(new SendingEngine(), line, output);
    }
    Run local =
        on(
            new LocalEngine(DriverHadoop.none(), Long.MAX_VALUE, LocalEngine.Watcher.NONE),
            line,
            output);
    return local.refusal.contains("--engine")
        ? on(new SparkEngine(Cli.spark()), line, output)
        : local;
  }

  public static Run on(Engine engine, String line, Path output) {
    List<String> words = words(line + " --output '" + output + "'");
    try {
      return new Run("", run(engine, words.get(0), settings(words)), output);
    } catch (InputException e) {
      return new Run(e.getMessage(), List.of(), output);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Settings settings(List<String> words) {
    List<Setting<?>> known =
        SettingGroup.join(SETTINGS.get(words.get(0)), List.of(ConfigFile.SETTING));
    Map<String, List<String>> texts = new HashMap<>();
    for (Iterator<String> rest = words.listIterator(1); rest.hasNext(); ) {
      String flag = rest.next();
      Setting<?> setting =
          known.stream()
              .filter(each -> flag.equals("--" + each.name()))
              .findAny()
              .orElseThrow(() -> new AssertionError(flag));
      texts
          .computeIfAbsent(setting.name(), name -> new ArrayList<>())
          .add(setting.is(Setting.Trait.SWITCH) ? "true" : rest.next());
    }
    Map<String, String> places = new HashMap<>();
    if (texts.containsKey("config")) {
      ConfigFile.read(texts.get("config").get(0))
          .addAbsent(
              known,
              words.get(0).equals("simulate") ? SweepFile.allKeys() : Set.of(),
              texts,
              places);
    }
    return new Settings(texts, places, "--");
  }

  private static List<String> run(Engine engine, String command, Settings settings)
      throws IOException {
    if (command.equals("screen")) {
      return ScreenJob.read(settings).run(engine).warnings();
    }
    if (Set.of("fit", "compare", "reference", "combine").contains(command)) {
      FitRequest request =
          FitRequest.read(settings, FitKind.valueOf(command.toUpperCase(Locale.ROOT)), engine);
      return FitJob.run(engine, request).digest().messages(request.roles(), Problem::message);
    }
    List<Problem> warnings =
        switch (command) {
          case "score" ->
              ScoreJob.read(settings)
                  .run(
                      engine,
                      engine instanceof SparkEngine
                          ? new DatasetScoring(Cli.spark())
                          : new CellScoring())
                  .warnings();
          case "validate" -> ValidateJob.read(settings).run(engine).warnings();
          case "simulate" -> SweepJob.read(settings).run(engine).warnings();
          default -> GenerateJob.read(settings).run(engine);
        };
    return warnings.stream().map(Problem::message).toList();
  }

  public static List<String> words(String line) {
    return WORD.matcher(line)
        .results()
        .map(word -> word.group(word.group(1) == null ? 2 : 1))
        .toList();
  }

  /** Runs {@code fit} into a new folder below the given one. */
  public static Run fit(Object input, String flags, Path parent) {
    return of("fit --input '" + input + "' " + flags, parent.resolve("out-" + UUID.randomUUID()));
  }

  /** Runs {@code score} into a new folder beside the model or the input, whichever is temporary. */
  public static Run score(Path model, Path input, String flags) {
    Path parent = (model.isAbsolute() ? model : input).getParent();
    return of(
        "score --model '" + model + "' --input '" + input + "' " + flags,
        parent.resolve("scored-" + UUID.randomUUID()));
  }

  /** Runs {@code simulate} on a file with this text. */
  public static Run simulate(String text, String flags, Path parent) throws IOException {
    Path file = Files.writeString(Files.createTempFile(parent, "sweep", ".conf"), text);
    return of(
        "simulate --config " + file + " " + flags, parent.resolve("out-" + UUID.randomUUID()));
  }

  public Run succeeded() {
    assertThat(refusal).isEmpty();
    return this;
  }

  /** An error of the input that has all these parts, and no scratch folder left behind. */
  public void assertRefused(String... parts) {
    assertThat(refusal).isNotEmpty().contains(parts).doesNotContain("Exception");
    assertThat(output.getParent()).isDirectoryNotContaining("glob:**/.robroc*");
  }

  /** All warnings, a line for each. */
  public String warned() {
    return String.join("\n", warnings);
  }

  public List<Map<String, Object>> table(String name) {
    return query(name, "*", "");
  }

  public List<Map<String, Object>> query(String table, String columns, String rest) {
    return Duck.query(
        "SELECT "
            + columns
            + " FROM '"
            + output.resolve(table + ".parquet")
            + "/*.parquet' "
            + rest);
  }

  public List<Object> column(String table, String column, String rest) {
    return query(table, column + " AS value", rest).stream().map(row -> row.get("value")).toList();
  }

  public JsonNode json(String file) throws IOException {
    return new ObjectMapper().readTree(output.resolve(file).toFile());
  }

  /** A count in {@code run.json}. */
  public long fact(String name) throws IOException {
    return json("run.json").required(name).asLong();
  }
}
