package io.robroc.settings;

import static org.assertj.core.api.Assertions.assertThat;

import io.robroc.analysis.AnalysisSettings;
import io.robroc.io.Partitions;
import io.robroc.io.input.Engine;
import io.robroc.testing.Fixtures;
import io.robroc.testing.Run;
import io.robroc.testing.SendingEngine;
import io.robroc.testing.TestCohort;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * No command accepts a flag and ignores it: it changes what is written or done, or is named in a
 * warning.
 */
class EveryFlagTest {
  private static final String FIT =
      "--input CSV --formula 'marker ~ age' --status status --estimator robust --at age=40 --fpf"
          + " 0.25";
  private static final Map<String, String> USUAL =
      Map.of(
          "fit",
          FIT,
          "compare",
          FIT + " --against second --bootstrap 39 --report none",
          "reference",
          "--input CSV --formula 'marker ~ age' --status status --estimator robust --at age=40"
              + " --report none",
          "screen",
          "--input CSV --markers marker,skewed --formula '~ age' --status status --estimator robust"
              + " --report none",
          "combine",
          FIT + " --markers marker,second --formula '~ age' --cross-validate 2 --report none",
          "score",
          "--input CSV --model MODEL",
          "validate",
          "--input CSV --model MODEL --status status",
          "simulate",
          "--config SWEEP",
          "generate",
          "--rows 50");

  /** For each flag, a value, and after a bar any other flags that give it something to change. */
  private static final String VALUES =
      """
      formula 'marker ~ 1' | --at NONE
      markers marker,dose
      marker-names sex | --markers marker
      base second
      start b=0,dose=20 | --formula 'marker ~ dose + b * age'
      scale-formula '~ age'
      formula-diseased '~ age + sex'
      auto
      direction lower
      transform log
      marker-shift 5 | --transform log
      marker-levels b,a,c | --formula 'word ~ age' --estimator ordinal --marker-levels a,b,c
      estimator classical
      tails separate
      reference t:1
      errors smooth
      efficiency 0.85
      eta 200
      weights bisquare
      quantile midpoint | --fpf 0.2
      shape-by age
      centiles 10,90
      roc-baseline free | --estimator rocglm
      roc-slope '~ age' | --estimator rocglm
      roc-points 3 | --estimator rocglm
      kernel-degree 0 | --estimator kernel
      bandwidth 9,9,9,9 | --estimator kernel
      draws 240 | --estimator bayes --draws 200 --burn-in 20
      burn-in 10 | --estimator bayes --draws 200 --burn-in 20
      chains 2 | --estimator bayes --draws 200 --burn-in 20
      sample-weight dose
      cluster pair
      strata sex | --cluster pair --sample-weight dose
      against dose
      against-direction lower
      against-transform log
      against-marker-shift 5 | --transform log
      against-marker-levels b,a,c | --against word --estimator ordinal --against-marker-levels a,b,c
      status well
      diseased 0
      healthy 1
      at age=50
      fpf 0.3
      tpf 0.8
      partial-auc fpf:0.3
      threshold 21
      inclusive | --threshold 21 --formula 'marker ~ 1' --at NONE
      prevalence 0.2 | --threshold 21
      cost-ratio 3 | --threshold 21 --prevalence 0.2
      by sex
      id pair
      strategy distributed
      bootstrap 59
      level 0.8 | --bootstrap 39
      subsample 100 | --bootstrap 39 --strategy distributed
      keep-draws | --bootstrap 39
      keep-residuals
      cross-validate 3
      report none | --report full
      input OTHER
      model OTHER_MODEL
      where 'age > 25'
      na 21
      not-na NA | --where '!is.na(note) || age > 25'
      censored limit | --where 'limited > 1'
      sheet 2
      delimiter tab
      decimal comma
      encoding UTF-16
      skip 1
      row-names yes | --input NAMED
      overwrite | --output TAKEN
      output TAKEN
      csv
      seed 2 | --bootstrap 39
      replications 3
      partitions 1 | --replications 300
      rows 60
      sites 2
      outliers 0.5
      """;

  private static final Map<String, String> PATHS = new HashMap<>();
  private static final Map<String, Map<String, String>> WITHOUT = new HashMap<>();
  @TempDir private static Path folder;

  @BeforeAll
  static void writeInputs() throws IOException {
    TestCohort cohort =
        new TestCohort(240)
            .withCell("marker", 0, "21")
            .with("marker", i -> i % 50 == 3 || i % 50 == 6, i -> 40 + i)
            .with("second", i -> 20 + i % 2 + i * 37 % 11)
            .with("dose", i -> 1 + i * 13 % 7)
            .with("skewed", i -> Math.exp(i * 37 % 101 / 25.0))
            .with("pair", i -> i / 4)
            .with("well", i -> 1 - i % 2)
            .with("word", i -> "abc".charAt((i * 7 % 5 + i % 2) / 2))
            .with("note", i -> "NA")
            .with("limited", i -> i == 9 ? "<2" : "3");
    Path csv = cohort.write(folder);
    BiConsumer<String, Object> name = (key, path) -> PATHS.put(key, path.toString());
    name.accept("CSV", csv);
    name.accept("OTHER", new TestCohort(100).with("second", i -> i % 9).write(folder));
    name.accept(
        "NAMED",
        Files.writeString(
            folder.resolve("named.csv"), cohort.text().replaceAll("\n(?=.)", "\nrow,")));
    name.accept(
        "SWEEP",
        Files.writeString(
            folder.resolve("sweep.conf"),
            Fixtures.SMALL_SWEEP + "replications = 40, n = [20, 30]"));
    name.accept(
        "MODEL",
        Run.fit(csv, "--formula 'marker ~ age' --status status", folder).succeeded().output());
    name.accept(
        "OTHER_MODEL",
        Run.fit(csv, "--formula 'marker ~ 1' --status status", folder).succeeded().output());
  }

  static Stream<Arguments> flags() {
    return Run.SETTINGS.keySet().stream()
        .sorted()
        .flatMap(
            command ->
                Run.SETTINGS.get(command).stream().map(flag -> Arguments.of(command, flag.name())))
        // ResumeIT has a sweep to resume, and compare refuses bayes. A screen's seed only starts
        // the search for a fit, and no score equals a threshold.
        .filter(
            pair ->
                !(pair.get()[0] + " " + pair.get()[1])
                    .matches(
                        ".* toy.*|.* resume|compare (draws|burn-in|chains)|screen seed|combine"
                            + " inclusive"));
  }

  @ParameterizedTest
  @MethodSource("flags")
  void aFlagChangesTheRunOrIsNamed(String command, String flag) throws IOException {
    String[] parts =
        VALUES
            .lines()
            .filter(line -> (line + " ").startsWith(flag + " "))
            .findAny()
            .orElseThrow()
            .split(" \\| ");
    String usual = USUAL.get(command) + " " + (parts.length > 1 ? parts[1] : "");
    if (!WITHOUT.containsKey(command + usual)) {
      WITHOUT.put(command + usual, outcome(command, usual));
    }
    Map<String, String> without = new TreeMap<>(WITHOUT.get(command + usual));
    Map<String, String> with = outcome(command, usual + " --" + parts[0]);

    if (command.equals("compare")
        && AnalysisSettings.CURVES.list().stream().anyMatch(each -> each.name().equals(flag))) {
      Stream.of(with, without)
          .forEach(tables -> tables.keySet().removeIf(table -> !table.contains("comparison")));
    }
    assertThat(with).isNotEqualTo(without);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "fit",
        "compare",
        "reference",
        "screen",
        "combine",
        "score",
        "validate",
        "simulate",
        "generate"
      })
  void theSameFlagsGiveTheSameOutcome(String command) throws IOException {
    assertThat(outcome(command, USUAL.get(command)))
        .doesNotContainKey("refusal")
        .isEqualTo(outcome(command, USUAL.get(command)));
  }

  @ParameterizedTest
  @CsvSource({
    "fit, --estimator classical, eta 3",
    "fit, --estimator hybrid, tails separate",
    "fit, --estimator kernel, efficiency 0.9",
    "fit, --errors normal, quantile midpoint",
    "fit, --bootstrap 39, subsample 100",
    "fit, --input MODEL/roc.parquet --formula 'tpf ~ 1' --at NONE --status estimator --diseased"
        + " robust, skip 1",
    "score, '', seed 1",
    "validate, '', seed 2"
  })
  void aFlagThatCannotActDrawsAWarning(String command, String flags, String flag)
      throws IOException {
    assertThat(outcome(command, USUAL.get(command) + " " + flags + " --" + flag).get("warnings"))
        .contains("--" + flag.split(" ")[0] + " has no effect");
  }

  /**
   * The tables, the messages and the kinds of work. The files that repeat the flags count by their
   * names alone.
   */
  private static Map<String, String> outcome(String command, String flags) throws IOException {
    Map<String, String> latest = new LinkedHashMap<>();
    Stream.of((" " + flags).split(" --"))
        .skip(1)
        .map(String::strip)
        .forEach(each -> latest.put(each.split(" ")[0], each));
    latest.values().removeIf(each -> each.endsWith("NONE"));
    if (command.matches("screen|combine")) {
      latest.computeIfPresent("formula", (name, flag) -> flag.replace("marker ~", "~"));
    }
    latest
        .keySet()
        .removeIf(
            name ->
                !name.equals("config")
                    && Run.SETTINGS.get(command).stream()
                        .noneMatch(each -> each.name().equals(name)));
    Path output = folder.resolve(UUID.randomUUID().toString());
    if (latest.remove("output") != null) {
      Run.of("generate --rows 9", output).succeeded();
    }
    String line =
        Pattern.compile("\\b(CSV|OTHER|NAMED|SWEEP|MODEL|OTHER_MODEL)\\b")
            .matcher(command + " --" + String.join(" --", latest.values()))
            .replaceAll(name -> PATHS.get(name.group()));
    List<String> work = new CopyOnWriteArrayList<>();
    Run run =
        command.equals("score")
            ? Run.of(line, output)
            : Run.on(watched(Engine.class, new SendingEngine(), work), line, output);
    Map<String, String> outcome =
        new TreeMap<>(
            Map.of("warnings", run.warned(), "work", work.stream().sorted().toList().toString()));
    if (!run.refusal().isEmpty()) {
      return new TreeMap<>(Map.of("refusal", run.refusal().replace(output.toString(), "")));
    }
    try (Stream<Path> files = Files.list(output)) {
      files
          .map(file -> file.getFileName().toString())
          .forEach(
              name ->
                  outcome.put(
                      name,
                      name.endsWith(".parquet")
                          ? run.table(name.replace(".parquet", "")).toString()
                          : ""));
    }
    return outcome;
  }

  private static <T> T watched(Class<T> type, Object target, List<String> work) {
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          work.add(
              method.getName()
                  + Stream.ofNullable(arguments)
                      .flatMap(Arrays::stream)
                      .map(each -> each instanceof List<?> items ? items.size() : "")
                      .toList());
          try {
            Object result = method.invoke(target, arguments);
            return result instanceof Partitions<?>
                ? watched(Partitions.class, result, work)
                : result;
          } catch (InvocationTargetException e) {
            throw e.getCause();
          }
        };
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }
}
