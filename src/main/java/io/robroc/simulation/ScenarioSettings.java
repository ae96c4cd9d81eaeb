package io.robroc.simulation;

import io.robroc.analysis.AnalysisSettings;
import io.robroc.formula.Arithmetic;
import io.robroc.formula.FormulaSettings;
import io.robroc.inference.Resampling;
import io.robroc.roc.Transform;
import io.robroc.sampling.SampleDesign;
import io.robroc.settings.NumberList;
import io.robroc.settings.Setting;
import io.robroc.settings.Setting.Trait;
import io.robroc.settings.SettingGroup;
import java.util.List;
import java.util.Optional;

/** The keys of a sweep's scenarios. */
public final class ScenarioSettings {
  private static final String CORRELATION = "a correlation from 0 to below 1";

  /** These set both groups, or one with the suffix {@code -healthy} or {@code -diseased}. */
  public static final SettingGroup PER_GROUP = new SettingGroup();

  static final Setting<Integer> SIZE =
      PER_GROUP.whole("n", "N", "Rows.", 3, 10_000_000).required("100");
  static final Setting<Interval> X =
      PER_GROUP
          .of("x", "FROM:TO", "The range of x.", Interval::parse)
          .writtenAs(Interval::text)
          .required("\"-1:1\"")
          .with(Trait.INTERVAL);
  static final Setting<Arithmetic> MEAN =
      PER_GROUP
          .of("mean", "EXPRESSION", "The true mean.", ScenarioSettings::inX)
          .writtenAs(Arithmetic::text)
          .required("\"2 + 4 * x\"");
  static final Setting<Arithmetic> SCALE =
      PER_GROUP
          .of("scale", "EXPRESSION", "The true scale.", ScenarioSettings::inX)
          .writtenAs(Arithmetic::text)
          .byDefault("1");
  static final Setting<ErrorDistribution> DISTRIBUTION =
      PER_GROUP
          .of("distribution", "NAME", "That of the errors.", ErrorDistribution::parse)
          .writtenAs(ErrorDistribution::text)
          .byDefault("normal");
  static final Setting<Double> SHIFT =
      PER_GROUP
          .number("shift", "S", "Of the outliers, in scales.", any -> true, "a number")
          .required("10");

  private static final SettingGroup OWN = new SettingGroup();
  static final Setting<String> MODEL = OWN.text("model", "NAME", "A label.").byDefault("custom");
  static final Setting<Contaminated> CONTAMINATED =
      OWN.choice("contaminated", "GROUPS", "Which have outliers.", Contaminated.NONE);
  static final Setting<Double> FRACTION =
      OWN.number(
              "fraction",
              "SHARE",
              "Of outliers.",
              share -> share >= 0 && share < 1,
              "a share from 0 to below 1")
          .required("0.05");
  static final Setting<Interval> OUTLIER_X =
      OWN.of("outlier-x", "FROM:TO", "The outliers' range of x.", Interval::parse)
          .writtenAs(Interval::text)
          .with(Trait.INTERVAL);
  static final Setting<Double> OUTLIER_SPREAD =
      OWN.number(
              "outlier-spread",
              "K",
              "Multiplies the outliers' errors.",
              factor -> factor >= 0,
              "a number of 0 or more")
          .byDefault("1");
  static final Setting<Double> OUTLIER_FACTOR =
      OWN.number(
              "outlier-factor", "K", "Multiplies the outliers' markers.", any -> true, "a number")
          .byDefault("1");
  static final Setting<Double> OUTLIER_X_ERROR =
      OWN.number(
              "outlier-x-error", "D", "Added to the outliers' recorded x.", any -> true, "a number")
          .byDefault("0");
  static final Setting<double[]> GRID =
      OWN.of("grid", "VALUES", "Where x is scored.", NumberList::parse).with(Trait.LIST);
  static final Setting<Transform> TRUE_TRANSFORM =
      OWN.of("true-transform", "NAME", "The scale of the truth.", Transform::parse)
          .writtenAs(Transform::label)
          .byDefault("none");
  static final Setting<Integer> VISITS =
      OWN.whole("visits", "N", "Rows of each subject.", 1, 1000).byDefault("1");
  static final Setting<Double> VISIT_CORRELATION =
      OWN.number("visit-correlation", "R", "Within a subject.", r -> r >= 0 && r < 1, CORRELATION)
          .required("0.5");
  static final Setting<Double> AGAINST_CORRELATION =
      OWN.number(
              "against-correlation",
              "R",
              "With a second marker.",
              r -> r >= 0 && r < 1,
              CORRELATION)
          .required("0.5");
  static final Setting<Double> AGAINST_SHIFT =
      OWN.number("against-shift", "S", "Of the diseased's second marker.", any -> true, "a number")
          .byDefault("0");
  static final Setting<Integer> STRATA =
      OWN.whole("strata", "N", "Makes the sample a survey with so many.", 1, 1000);
  static final Setting<Integer> UNITS =
      OWN.whole("units", "N", "The primary units of each stratum.", 2, 1000).byDefault("2");
  static final Setting<Double> UNIT_CORRELATION =
      OWN.number("unit-correlation", "R", "Within a unit.", r -> r >= 0 && r < 1, CORRELATION)
          .byDefault("0");
  static final Setting<Double> OVERSAMPLING =
      OWN.number(
              "oversampling",
              "K",
              "Of errors towards the other group.",
              k -> k >= 0.001 && k <= 1000,
              "between 0.001 and 1000")
          .byDefault("1");
  static final Setting<Unit> CLUSTER =
      OWN.choice("cluster", "UNIT", "What is resampled.", Unit.ROW);
  static final Setting<Where> STRATEGY =
      OWN.choice("strategy", "WAY", "Whose bootstrap is used.", Where.LOCAL);

  enum Contaminated {
    NONE,
    HEALTHY,
    DISEASED,
    BOTH
  }

  enum Unit {
    ROW,
    SUBJECT
  }

  enum Where {
    LOCAL,
    DISTRIBUTED
  }

  private ScenarioSettings() {}

  /** The keys that are not a group's. The true marker is a number, and higher in disease. */
  public static List<Setting<?>> shared() {
    return SettingGroup.join(
        AnalysisSettings.shapingModels().stream()
            .filter(
                setting ->
                    !List.of(
                            AnalysisSettings.DIRECTION,
                            AnalysisSettings.MARKER_LEVELS,
                            FormulaSettings.DISEASED,
                            SampleDesign.WEIGHT,
                            SampleDesign.CLUSTER)
                        .contains(setting))
            .toList(),
        OWN.list(),
        List.of(
            AnalysisSettings.FPF, Resampling.BOOTSTRAP, Resampling.LEVEL, Resampling.SUBSAMPLE));
  }

  /** The setting behind a name in a {@link Scenario#description}, if there is one. */
  public static Optional<Setting<?>> described(String column) {
    String name =
        column
            .replaceFirst("_(healthy|diseased)$", "")
            .replace("fpf_grid", "fpf")
            .replace('_', '-');
    return SettingGroup.join(PER_GROUP.list(), shared(), AnalysisSettings.shapingModels()).stream()
        .filter(setting -> setting.name().equals(name))
        .findFirst();
  }

  private static Arithmetic inX(String text) {
    return Arithmetic.parse(text, Population.COLUMNS);
  }
}
