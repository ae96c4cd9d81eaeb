package io.robroc.inference;

import io.robroc.analysis.Analysis;
import io.robroc.calibration.CrossValidation;
import io.robroc.estimator.SampleWeights;
import io.robroc.settings.Decimals;
import io.robroc.settings.Setting;
import io.robroc.settings.SettingGroup;
import io.robroc.settings.Settings;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The settings of a bootstrap.
 *
 * @param subsample the rows of a group that the bootstrap of a distributed fit works on
 * @param units the primary units in each stratum of a survey, those without a used row too; empty
 *     for any other study
 */
public record Resampling(
    int draws, double level, boolean clustered, int subsample, List<Long> units)
    implements Serializable {
  public static final String OF_SURVEYS = "Rao-Wu bootstrap of the survey's design";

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
  public static final Setting<String> CLUSTER =
      SETTINGS.text(
          "cluster",
          "COLUMN",
          "Resample whole subjects, named by this column, where rows are repeated visits.");
  public static final Setting<String> STRATA =
      SETTINGS.text(
          "strata",
          "COLUMN",
          "The strata of a survey, within which --cluster names the primary units.");
  public static final Setting<Integer> SUBSAMPLE =
      SETTINGS
          .whole("subsample", "M", "Rows of a group that a distributed fit resamples.", 100, 30_000)
          .byDefault("10000");

  /** Empty without {@code bootstrap}; the other settings are then refused, not ignored. */
  public static Optional<Resampling> read(Settings settings, Analysis analysis, boolean clustered) {
    boolean survey = settings.has(SampleWeights.SETTING);
    if (settings.has(STRATA) && !survey) {
      throw settings.error(STRATA, "it is part of a survey's design. Add --sample-weight.");
    }
    int draws = settings.get(BOOTSTRAP);
    if (draws == 0) {
      Stream.of(LEVEL, CLUSTER, SUBSAMPLE)
          .filter(settings::has)
          .filter(key -> !(key.equals(LEVEL) && analysis.hasPosterior()))
          .filter(key -> !(key.equals(CLUSTER) && (survey || settings.has(CrossValidation.FOLDS))))
          .findFirst()
          .ifPresent(
              key -> {
                throw settings.error(
                    key, "it concerns the intervals, and there are none. Add --bootstrap 1000.");
              });
      return Optional.empty();
    }
    Resampling resampling =
        new Resampling(draws, settings.get(LEVEL), clustered, settings.get(SUBSAMPLE), List.of());
    if (resampling.rank(draws, 2) < 1) {
      throw settings.error(
          BOOTSTRAP,
          String.format(
              "%s draws are too few for the level %s. Use at least %s, and better 1000.",
              draws,
              Decimals.exact(resampling.level),
              (int) Math.ceil(2 / (1 - resampling.level) - 1 - 1e-9)));
    }
    return Optional.of(resampling);
  }

  Resampling withUnits(List<Long> counts) {
    return new Resampling(draws, level, clustered, subsample, counts);
  }

  public boolean isOfSurvey() {
    return !units.isEmpty();
  }

  /** The rank, from the outside, of the draw that bounds one of so many tails. */
  int rank(int count, int tails) {
    return rank(level, count, tails);
  }

  static int rank(double level, int count, int tails) {
    return (int) ((count + 1) * (1 - level) / tails + 1e-9);
  }
}
