package io.robroc.settings;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.robroc.analysis.AnalysisSettings;
import io.robroc.api.RocFit;
import io.robroc.job.GenerateJob;
import io.robroc.job.fit.FitKind;
import io.robroc.job.score.ScoreJob;
import io.robroc.job.screen.ScreenJob;
import io.robroc.job.sweep.SweepJob;
import io.robroc.job.validate.ValidateJob;
import io.robroc.simulation.ScenarioSettings;
import io.robroc.spark.ml.RobustRoc;
import io.robroc.spark.ml.RobustRocModel;
import io.robroc.testing.Duck;
import io.robroc.testing.Fixtures;
import io.robroc.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.text.CaseUtils;
import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.LongParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.assertj.core.groups.Tuple;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds every declared setting to all the places that follow from its declaration. */
class EverySettingTest {
  /** A value that is not the default, for each setting that shapes a model. */
  private static final Map<String, String> OTHER =
      Map.ofEntries(
          Map.entry("formula", "marker ~ age"),
          Map.entry("start", "id=0,bmi=90"),
          Map.entry("scale-formula", "~ age"),
          Map.entry("direction", "lower"),
          Map.entry("auto", "true"),
          Map.entry("transform", "log"),
          Map.entry("marker-shift", "-50"),
          Map.entry("estimator", "classical"),
          Map.entry("tails", "separate"),
          Map.entry("reference", "t:3"),
          Map.entry("errors", "normal"),
          Map.entry("efficiency", "0.85"),
          Map.entry("eta", "20"),
          Map.entry("weights", "bisquare"),
          Map.entry("quantile", "midpoint"),
          Map.entry("marker-levels", "S2,S1,S3"),
          Map.entry("formula-diseased", "~ age"),
          Map.entry("sample-weight", "bmi"),
          Map.entry("cluster", "site"),
          Map.entry("roc-slope", "~ age"),
          Map.entry("roc-points", "5"),
          Map.entry("roc-baseline", "free"),
          Map.entry("shape-by", "age"),
          Map.entry("kernel-degree", "0"),
          Map.entry("bandwidth", "5,10,5,10"),
          Map.entry("draws", "240"),
          Map.entry("burn-in", "10"),
          Map.entry("chains", "2"));

  @TempDir private Path folder;

  static List<String> shapingModels() {
    return AnalysisSettings.shapingModels().stream()
        .map(Setting::name)
        .filter(name -> !name.startsWith("toy"))
        .toList();
  }

  private static List<Setting<?>> all() {
    return SettingGroup.join(
        FitKind.COMPARE.settings(),
        FitKind.COMBINE.settings(),
        ScreenJob.settings(),
        ScoreJob.settings(),
        ValidateJob.settings(),
        SweepJob.settings(),
        GenerateJob.settings());
  }

  private Run scoresOfFit(Map<String, String> settings) {
    String flags =
        settings.entrySet().stream()
            .map(
                each ->
                    " --"
                        + each.getKey()
                        + (each.getValue().equals("true") ? "" : " '" + each.getValue() + "'"))
            .collect(Collectors.joining());
    return Run.score(
        Run.fit(Fixtures.EXAMPLE, "--status status" + flags, folder).succeeded().output(),
        Fixtures.EXAMPLE,
        "--fpf 0.25");
  }

  /** The settings that give one something to change. */
  private static Map<String, String> usual(String name) {
    // This keeps 408 healthy rows, of which a quarter is a whole number, so the quantile rules
    // differ.
    Map<String, String> usual =
        new HashMap<>(Map.of("formula", "marker ~ age + sex", "estimator", "robust"));
    usual.putAll(
        switch (name) {
          case "marker-shift" -> Map.of("formula", "sqrt(marker) ~ age");
          case "marker-levels" ->
              Map.of("formula", "site ~ age", "estimator", "ordinal", name, "S1,S2,S3");
          case "roc-slope", "roc-points", "roc-baseline" -> Map.of("estimator", "rocglm");
          // Parameters hide the columns of their names.
          case "start" -> Map.of("formula", "marker ~ bmi + id * age");
          case "kernel-degree", "bandwidth", "cluster" ->
              Map.of("formula", "marker ~ age", "estimator", "kernel");
          case "draws", "burn-in", "chains" ->
              Map.of(
                  "formula", "marker ~ sex", "estimator", "bayes", "draws", "200", "burn-in", "20");
          default -> Map.of();
        });
    return usual;
  }

  private static List<Tuple> thresholdsAndAucs(Map<String, String> settings) {
    RocFit fit = RocFit.of(settings.get("formula"), Fixtures.exampleSubjects(), settings);
    return Duck.csv(Fixtures.EXAMPLE).stream()
        .map(row -> tuple(fit.threshold(row, 0.25).orElseThrow(), fit.auc(row)))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("shapingModels")
  void aModelSettingChangesTheResultAlikeByFlagByJavaAndBySavedPipeline(String name)
      throws IOException {
    Map<String, String> settings = usual(name);
    settings.put(name, requireNonNull(OTHER.get(name), "add a value for " + name));

    List<Tuple> expected = thresholdsAndAucs(settings);
    assertThat(expected).isNotEqualTo(thresholdsAndAucs(usual(name)));
    assertThat(scoresOfFit(settings).table("scores"))
        .map(row -> tuple(row.get("threshold"), row.get("auc")))
        .isEqualTo(expected);

    RobustRoc roc = new RobustRoc().setStatusCol("status");
    settings.forEach(
        (key, text) -> {
          Param<Object> param =
              roc.getParam(
                  key.equals("transform")
                      ? "markerTransform"
                      : CaseUtils.toCamelCase(key, false, '-'));
          roc.with(
              param,
              param instanceof DoubleParam
                  ? Double.valueOf(text)
                  : param instanceof LongParam
                      ? (Object) Long.valueOf(text)
                      : param instanceof BooleanParam ? Boolean.valueOf(text) : text);
        });
    roc.with(roc.fpf(), 0.25).save(folder.resolve("stage").toString());
    Dataset<Row> rows = Fixtures.exampleDataset();
    RobustRocModel model = RobustRoc.load(folder.resolve("stage").toString()).fit(rows);
    assertThat(model.transform(rows).collectAsList())
        .map(row -> tuple(row.getAs("threshold"), row.getAs("auc")))
        .isEqualTo(expected);
  }

  @Test
  void everyDefaultIsReadAndHasAStableStoredForm() {
    for (Setting<?> setting :
        SettingGroup.join(all(), ScenarioSettings.shared(), ScenarioSettings.PER_GROUP.list())) {
      setting
          .defaultText(Settings.ofFlags(Map.of()))
          .map(setting::canonical)
          .ifPresent(
              stored ->
                  assertThat(setting.canonical(stored))
                      .as(setting.name())
                      .isEqualTo(stored)
                      .doesNotContain("@"));
    }
  }

  @Test
  void noCommandHasTwoSettingsOfOneName() {
    assertThat(
            List.of(
                FitKind.COMPARE.settings(),
                ScoreJob.settings(),
                GenerateJob.settings(),
                SettingGroup.join(
                    SweepJob.settings(),
                    ScenarioSettings.shared(),
                    ScenarioSettings.PER_GROUP.list())))
        .allSatisfy(settings -> assertThat(settings).map(Setting::name).doesNotHaveDuplicates());
  }

  @Test
  void theManualHasEveryFlagAndSweepKey() throws IOException {
    String flags =
        Files.readString(Path.of("docs/reference/commands.md"))
            + Files.readString(Path.of("docs/reference/input.md"));
    String keys = Files.readString(Path.of("docs/reference/sweeps.md"));
    assertThat(all())
        .map(Setting::name)
        .filteredOn(name -> !name.startsWith("toy"))
        .allMatch(name -> flags.matches("(?s).*--" + name + "[ `].*"));
    assertThat(SettingGroup.join(ScenarioSettings.shared(), ScenarioSettings.PER_GROUP.list()))
        .map(Setting::name)
        .filteredOn(name -> !name.startsWith("toy"))
        .allMatch(name -> keys.contains("`" + name + "`"));
  }
}
