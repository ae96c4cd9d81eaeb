package io.robroc.settings;

import static org.assertj.core.api.Assertions.assertThat;

import io.robroc.io.Version;
import io.robroc.job.fit.FitKind;
import io.robroc.spark.ml.MarkerScreen;
import io.robroc.spark.ml.RobustReference;
import io.robroc.spark.ml.RobustRoc;
import io.robroc.spark.ml.RobustRocModel;
import io.robroc.testing.Run;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.LongParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;
import org.apache.spark.ml.param.StringArrayParam;
import org.junit.jupiter.api.Test;

/**
 * The R and Python packages' lists of settings are those of the declarations. -Drewrite writes
 * them.
 */
class FrontsTest {
  private static final Path R = Path.of("src/main/r");
  private static final Path PYTHON = Path.of("src/main/python");

  private static void assertIs(Path file, String expected) throws IOException {
    if (Boolean.getBoolean("rewrite")) {
      Files.writeString(file, expected);
    }
    assertThat(file)
        .as("run this test with -Drewrite")
        .content(StandardCharsets.UTF_8)
        .isEqualTo(expected);
  }

  private static Map<String, List<Setting<?>>> commands() {
    Map<String, List<Setting<?>>> commands = new TreeMap<>(Run.SETTINGS);
    commands.remove("generate");
    commands.replaceAll(
        (name, settings) ->
            settings.stream().filter(setting -> !setting.name().startsWith("toy")).toList());
    return commands;
  }

  private static String help(String text) {
    return text.replace(", toy", "").replace("toy, ", "");
  }

  private static String kind(Setting<?> setting) {
    return setting.is(Setting.Trait.SWITCH)
        ? "switch"
        : setting.is(Setting.Trait.REPEATED) ? "repeated" : "value";
  }

  /** Those of its help that it takes as a value, unless it takes any. */
  private static String words(Setting<?> setting) {
    return setting.accepts("anything")
        ? ""
        : Stream.of(help(setting.help()).split("[^a-z-]+"))
            .filter(word -> !word.isEmpty() && setting.accepts(word))
            .distinct()
            .collect(Collectors.joining(" "));
  }

  @Test
  void theRPackageTakesAndDocumentsEveryFlag() throws IOException {
    StringBuilder table = new StringBuilder("command,flag,kind,words\n");
    StringBuilder page =
        new StringBuilder(
            """
            % Generated from the declarations by FrontsTest.
            \\name{robroc-settings}
            \\alias{robroc-settings}
            \\title{The settings of robroc}
            \\description{
            Each flag of the program is an argument, with underscores for dashes. A list is a vector, a
            switch is \\code{TRUE}, a formula is one of R's, and \\code{NAME=VALUES} is a named list or vector.
            \\code{engine}, \\code{master} and \\code{config} are taken too. Those that describe a file hold where \\code{data} is a path.
            }
            """);
    commands()
        .forEach(
            (command, settings) -> {
              page.append("\\section{")
                  .append(command)
                  .append(
                      command.matches("compare|reference|screen|combine")
                          ? ", beside those of fit"
                          : "")
                  .append("}{\\describe{\n");
              for (Setting<?> setting : settings) {
                table
                    .append(
                        String.join(",", command, setting.name(), kind(setting), words(setting)))
                    .append('\n');
                if (!(command.matches("compare|reference|screen|combine")
                        && FitKind.FIT.settings().contains(setting))
                    && !List.of("input", "model").contains(setting.name())) {
                  page.append("\\item{\\code{")
                      .append(setting.name().replace('-', '_'))
                      .append("}}{")
                      .append(help(setting.help()).replace("%", "\\%"))
                      .append("}\n");
                }
              }
              page.append("}}\n");
            });
    assertIs(R.resolve("inst/flags.csv"), table.toString());
    assertIs(R.resolve("man/robroc-settings.Rd"), page.toString());
  }

  @Test
  void thePythonStagesHaveEveryParameter() throws IOException {
    assertIs(
        PYTHON.resolve("robroc/_params.py"),
        """
        \"""The stages' parameters. FrontsTest generates this file from their declarations in Java.\"""

        from pyspark.ml.param import Param, Params, TypeConverters

        from robroc._values import to_text, to_texts
        """
            + declaration("EstimatorParams", new RobustRoc())
            + declaration("ReferenceParams", new RobustReference())
            + declaration("ScreenParams", new MarkerScreen())
            + declaration("ModelParams", new RobustRocModel("model")));
  }

  private static String declaration(String name, Params stage) {
    Map<Class<?>, List<String>> types =
        Map.of(
            BooleanParam.class,
            List.of("bool", "TypeConverters.toBoolean"),
            DoubleParam.class,
            List.of("float", "TypeConverters.toFloat"),
            LongParam.class,
            List.of("int", "TypeConverters.toInt"),
            StringArrayParam.class,
            List.of("list[str]", "to_texts"),
            Param.class,
            List.of("str", "to_text"));
    return Stream.of(stage.params())
        .filter(param -> !param.name().startsWith("toy"))
        .map(
            param ->
                String.format(
                    "    %s: Param[%s] = Param(\n"
                        + "        Params._dummy(),\n"
                        + "        \"%1$s\",\n"
                        + "        \"%s\",\n"
                        + "        %s,\n"
                        + "    )\n",
                    param.name(),
                    types.get(param.getClass()).get(0),
                    help(param.doc()).replace('"', '\''),
                    types.get(param.getClass()).get(1)))
        .collect(Collectors.joining("", "\n\nclass " + name + "(Params):\n", ""));
  }

  @Test
  void bothHaveTheVersionOfTheJar() throws IOException {
    assertThat(Files.readAllLines(R.resolve("DESCRIPTION")))
        .contains("Version: " + Version.current());
    assertThat(Files.readAllLines(PYTHON.resolve("pyproject.toml")))
        .contains("version = \"" + Version.current() + "\"");
  }
}
