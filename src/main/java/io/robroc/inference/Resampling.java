package io.robroc.inference;

import io.robroc.analysis.Analysis;
import io.robroc.estimator.Estimator;
import io.robroc.sampling.SampleDesign;
import io.robroc.settings.Decimals;
import io.robroc.settings.Setting;
import io.robroc.settings.SettingGroup;
import io.robroc.settings.Settings;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * The settings of intervals.
 *
 * @param draws those of the bootstrap, if any
 * @param subsample the rows of a group that the bootstrap of a distributed fit works on
 */
public record Resampling(int draws, double level, int subsample, boolean keepsDraws)
    implements Serializable {
  public static final SettingGroup SETTINGS = new SettingGroup();
  public static final Setting<Integer> BOOTSTRAP =
      SETTINGS
          .whole(
              "bootstrap",
              "B",
              "Draws for confidence intervals and tests, such as 1000 (the default of compare).",
              0,
              100_000)
          .byDefault(others -> "0");
  public static final Setting<Double> LEVEL =
      SETTINGS
          .number(
              "level",
              "P",
              "Level of confidence intervals and of credible limits.",
              level -> level >= 0.5 && level < 1,
              "a level from 0.5 to below 1, such as 0.95")
          .byDefault("0.95");
  public static final Setting<Integer> SUBSAMPLE =
      SETTINGS
          .whole(
              "subsample",
              "M",
              "Rows of a group that a distributed fit resamples. Default: 10000, or 1000000 in a"
                  + " survey.",
              100,
              1_000_000)
          .byDefault(others -> SampleDesign.read(others).isSurvey() ? "1000000" : "10000");

  private static final Setting<Boolean> KEEP_DRAWS =
      SETTINGS.onOff("keep-draws", "Also write the summary and the coefficients of each draw.");

  static final Resampling NONE = of(Settings.ofFlags(Map.of()));

  /** Without draws the other settings are refused, not ignored. */
  static Resampling read(Settings settings, Analysis analysis) {
    Resampling resampling = of(settings);
    for (Setting<?> key : List.of(LEVEL, SUBSAMPLE, KEEP_DRAWS)) {
      boolean serves =
          key.equals(LEVEL)
              ? analysis.hasPosterior() || analysis.isReference() || !analysis.panel().isEmpty()
              : key.equals(KEEP_DRAWS) && analysis.hasPosterior();
      if (settings.has(key) && !serves && !resampling.isBootstrap()) {
        throw settings.error(
            key, "it concerns the intervals, and there are none. Add --bootstrap 1000.");
      }
    }
    if (resampling.isBootstrap()
        && analysis.estimators().stream().allMatch(Estimator.Trait.POSTERIOR)) {
      throw settings.error(
          BOOTSTRAP,
          analysis.estimators().get(0).name()
              + " has credible limits, and is not resampled. Remove it, or add an estimator such as"
              + " robust for its intervals and tests.");
    }
    if (resampling.isBootstrap() && resampling.rank(resampling.draws) < 1) {
      throw settings.error(
          BOOTSTRAP,
          String.format(
              "%s draws are too few for the level %s. Use at least %s, and better 1000.",
              resampling.draws,
              Decimals.exact(resampling.level),
              (int) Math.ceil(2 / (1 - resampling.level) - 1 - 1e-9)));
    }
    return resampling;
  }

  private static Resampling of(Settings settings) {
    return new Resampling(
        settings.get(BOOTSTRAP),
        settings.get(LEVEL),
        settings.get(SUBSAMPLE),
        settings.get(KEEP_DRAWS));
  }

  public boolean isBootstrap() {
    return draws > 0;
  }

  /** Whether all draws of a statistic are to be written. */
  boolean keeps(Statistic statistic) {
    return keepsDraws
        && (statistic.scope() == Statistic.Scope.POINT
            || statistic.scope() == Statistic.Scope.TERM);
  }

  /** The rank, from the outside, of the draws that end an interval. */
  int rank(int count) {
    return rank((1 - level) / 2, count);
  }

  /** That of the draw that bounds a tail with this share. */
  static int rank(double share, int count) {
    return (int) ((count + 1) * share + 1e-9);
  }
}
