package io.robroc.markers;

import io.robroc.analysis.Analysis;
import io.robroc.analysis.AnalysisSettings;
import io.robroc.analysis.Centiles;
import io.robroc.analysis.Panel;
import io.robroc.estimator.Estimator;
import io.robroc.formula.AllOtherColumns;
import io.robroc.formula.FormulaSettings;
import io.robroc.settings.Parsers;
import io.robroc.settings.Setting;
import io.robroc.settings.SettingGroup;
import io.robroc.settings.Settings;
import io.robroc.settings.Wording;
import java.util.List;

/** What {@code screen} and {@code combine} ask for, beside the settings of one marker's model. */
public final class MarkerSettings {
  private static final SettingGroup GROUP = new SettingGroup();

  public static final Setting<String> NAMES =
      GROUP.text(
          "marker-names",
          "COLUMN",
          "For a table with one test in each row, the column that names the test. --markers is then"
              + " the column of values.");

  public static final Setting<List<String>> BASE =
      GROUP
          .of(
              "base",
              "COLUMNS",
              "The markers that are in use already, to see what the others add.",
              Parsers::words)
          .writtenAs(Parsers::joined)
          .with(Setting.Trait.LIST);

  private MarkerSettings() {}

  /** Those of some settings of a model that can hold for many markers at once. */
  public static List<Setting<?>> ofModel(List<Setting<?>> settings) {
    List<Setting<?>> ofOne =
        List.of(
            AnalysisSettings.DIRECTION,
            AnalysisSettings.MARKER_LEVELS,
            FormulaSettings.START,
            FormulaSettings.DISEASED,
            Centiles.SETTING);
    return SettingGroup.join(
        List.of(Panel.MARKERS), settings.stream().filter(each -> !ofOne.contains(each)).toList());
  }

  /**
   * With a left side for the formula, which no covariate is named by, and one estimator by default.
   */
  public static Settings completed(Settings given) {
    String text = given.text(FormulaSettings.FORMULA).orElse("").strip();
    if (!text.startsWith("~")) {
      throw given.error(
          FormulaSettings.FORMULA,
          "it must start with '~', since --markers names the markers. Write '~ age + sex', or '~ 1'"
              + " for no covariates.");
    }
    String name = "score";
    while (Wording.lower(text + given.text(FormulaSettings.SCALE_FORMULA).orElse(""))
        .matches("(?s).*\\b" + name + "\\b.*")) {
      name = "combined_" + name;
    }
    Settings settings = given.with(FormulaSettings.FORMULA, name + " " + text);
    if (!settings.get(FormulaSettings.FORMULA, AllOtherColumns::markerOf).isEmpty()) {
      throw given.error(
          FormulaSettings.FORMULA, "with many markers, '.' is unclear. Name the covariates.");
    }
    return Analysis.withOneEstimator(settings);
  }

  /** What each marker gets. It leaves an open estimator to {@code --auto}. */
  public static Analysis ofEach(Settings completed) {
    Analysis analysis = Analysis.read(completed.without(Panel.MARKERS));
    return completed.has(AnalysisSettings.ESTIMATOR)
        ? analysis
        : analysis.only(Estimator.leading(analysis.estimators()));
  }
}
