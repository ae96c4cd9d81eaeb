package io.robroc.procedure;

import io.robroc.analysis.Analysis;
import io.robroc.analysis.AnalysisSettings;
import io.robroc.roc.Direction;
import io.robroc.roc.Transform;
import io.robroc.settings.Parsers;
import io.robroc.settings.Setting;
import io.robroc.settings.SettingGroup;
import io.robroc.settings.Settings;
import io.robroc.settings.Wording;
import java.util.List;
import java.util.Optional;

/** The settings of {@code compare}'s second marker. */
public final class Comparison {
  public static final SettingGroup SETTINGS = new SettingGroup();
  public static final Setting<String> AGAINST =
      SETTINGS
          .text("against", "COLUMN", "The second marker, which gets the same formula.")
          .required("hba1c");
  private static final Setting<Direction> DIRECTION =
      SETTINGS.of(
          "against-direction",
          "WAY",
          "Its direction. Default: that of the first.",
          text -> Parsers.choice(text, List.of(Direction.values()), Wording::label));
  private static final Setting<Transform> TRANSFORM =
      SETTINGS.of(
          "against-transform",
          "NAME",
          "Its transform. Default: that of the first.",
          Transform::parse);
  private static final Setting<Double> SHIFT =
      SETTINGS.number(
          "against-marker-shift",
          "C",
          "Its shift. Default: that of the first.",
          any -> true,
          "a number");
  public static final Setting<List<String>> LEVELS =
      SETTINGS
          .of(
              "against-marker-levels",
              "WORDS",
              "Its order, if it is written in words.",
              AnalysisSettings::levels)
          .with(Setting.Trait.LIST);

  private Comparison() {}

  /**
   * The second marker is treated as the first, unless the settings say otherwise. Empty without
   * one.
   */
  public static Optional<Analysis> read(Settings settings, Analysis first) {
    return settings
        .find(AGAINST, first::ofMarker)
        .map(second -> with(second, AnalysisSettings.DIRECTION, settings.find(DIRECTION)))
        .map(second -> with(second, AnalysisSettings.MARKER_SHIFT, settings.find(SHIFT)))
        .map(second -> with(second, AnalysisSettings.TRANSFORM, settings.find(TRANSFORM)))
        .map(second -> with(second, AnalysisSettings.MARKER_LEVELS, settings.find(LEVELS)));
  }

  private static <T> Analysis with(Analysis analysis, Setting<T> setting, Optional<T> value) {
    return value.map(own -> analysis.with(setting, own)).orElse(analysis);
  }
}
