package io.robroc.analysis;

import io.robroc.estimator.Estimator;
import io.robroc.estimator.Estimators;
import io.robroc.estimator.Feature;
import io.robroc.formula.FormulaSettings;
import io.robroc.roc.Direction;
import io.robroc.roc.PartialArea;
import io.robroc.roc.Transform;
import io.robroc.sampling.SampleDesign;
import io.robroc.settings.Decimals;
import io.robroc.settings.InputException;
import io.robroc.settings.NumberList;
import io.robroc.settings.Parsers;
import io.robroc.settings.Setting;
import io.robroc.settings.Setting.Trait;
import io.robroc.settings.SettingGroup;
import io.robroc.settings.Wording;
import java.util.List;
import java.util.stream.Stream;

/** The settings of an {@link Analysis}, beside those of its formula and of its estimators. */
public final class AnalysisSettings {
  private static final SettingGroup MODEL = new SettingGroup();
  public static final Setting<Boolean> AUTO =
      MODEL.onOff(
          "auto",
          "Choose from the data whatever is not set: the transform, curvature, spread, cut-off and"
              + " estimator. Recommended.");
  public static final Setting<Direction> DIRECTION =
      MODEL.choice(
          "direction",
          "WAY",
          "Which way disease moves the marker: higher or lower.",
          Direction.HIGHER);
  public static final Setting<Transform> TRANSFORM =
      MODEL
          .of(
              "transform",
              "NAME",
              "Scale for the fit: none, auto, log, sqrt or power:L.",
              Transform::parse)
          .writtenAs(Transform::label)
          .byDefault("none");
  public static final Setting<Double> MARKER_SHIFT =
      MODEL
          .number(
              "marker-shift",
              "C",
              "Added to the marker before the transform.",
              any -> true,
              "a number")
          .byDefault("0");
  public static final Setting<List<String>> MARKER_LEVELS =
      MODEL
          .of(
              "marker-levels",
              "WORDS",
              "The order of a marker that is written in words, such as none,mild,severe. It makes"
                  + " ordinal the default estimator.",
              AnalysisSettings::levels)
          .writtenAs(Parsers::joined)
          .with(Trait.LIST);
  public static final Setting<List<Estimator>> ESTIMATOR =
      MODEL
          .of(
              "estimator",
              "NAMES",
              "Any of " + String.join(", ", Estimators.names(Estimators.all())) + ".",
              text -> Stream.of(text.split(",", -1)).map(Estimators::named).distinct().toList())
          .writtenAs(estimators -> String.join(",", Estimators.names(estimators)))
          .byDefault("robust,classical")
          .with(Trait.LIST);

  /** These say what to report of a model. */
  public static final SettingGroup CURVES = new SettingGroup();

  public static final Setting<List<String>> AT =
      CURVES
          .repeated(
              "at",
              "NAME=VALUES",
              "A covariate's grid, as age=20:80:5 or sex=F,M; repeat for others. Default: the range"
                  + " and levels common to both groups.")
          .with(Trait.ALWAYS_RECORDED);
  public static final Setting<double[]> FPF =
      CURVES
          .of(
              "fpf",
              "VALUES",
              "False positive fractions: a list or a range.",
              AnalysisSettings::fractions)
          .byDefault("0.01:0.99:0.01")
          .with(Trait.LIST);
  public static final Setting<double[]> TPF =
      CURVES.of(
          "tpf",
          "VALUES",
          "Sensitivities to find thresholds for, such as 0.9,0.95.",
          AnalysisSettings::fractions);
  public static final Setting<PartialArea> PARTIAL_AUC =
      CURVES.of(
          "partial-auc",
          "PART",
          "Also the area over part of the curve: fpf:0.2 or tpf:0.8.",
          PartialArea::parse);

  private AnalysisSettings() {}

  /** Every setting that can shape a model. */
  public static List<Setting<?>> shapingModels() {
    return shapingModelsOf(Estimators.all());
  }

  /** Those that shape reference limits. */
  public static List<Setting<?>> shapingLimits() {
    List<Estimator> able =
        Estimators.all().stream()
            .filter(
                each -> Estimators.objection(List.of(each), List.of(Feature.ONE_GROUP)).isEmpty())
            .toList();
    return SettingGroup.join(shapingModelsOf(able), List.of(Centiles.SETTING)).stream()
        .filter(setting -> !setting.equals(DIRECTION) && !setting.equals(FormulaSettings.DISEASED))
        .toList();
  }

  /** Those that shape the models of some estimators. */
  public static List<Setting<?>> shapingModelsOf(List<Estimator> estimators) {
    return SettingGroup.join(
        FormulaSettings.GROUP.list(),
        MODEL.list(),
        Estimators.settings(estimators),
        List.of(SampleDesign.WEIGHT, SampleDesign.CLUSTER));
  }

  /** Reads the words of a marker, from lowest to highest. */
  public static List<String> levels(String text) {
    List<String> levels = Parsers.words(text);
    if (levels.size() < 2
        || levels.contains("")
        || levels.stream().map(Wording::lower).distinct().count() < levels.size()) {
      throw InputException.usage(
          Wording.quote(text)
              + " is not two or more different words. List them from lowest to highest, as in"
              + " none,mild,severe.");
    }
    return levels;
  }

  private static double[] fractions(String text) {
    double[] values = NumberList.parse(text);
    for (double value : values) {
      if (!(value >= 0 && value <= 1)) {
        throw InputException.usage(
            Decimals.exact(value) + " is not between 0 and 1. Write 5% as 0.05.");
      }
    }
    return values;
  }
}
