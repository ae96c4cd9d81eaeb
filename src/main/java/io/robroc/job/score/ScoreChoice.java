package io.robroc.job.score;

import io.robroc.analysis.AnalysisSettings;
import io.robroc.analysis.Centiles;
import io.robroc.analysis.CohortModel;
import io.robroc.analysis.Scorer;
import io.robroc.estimator.Estimator;
import io.robroc.estimator.Estimators;
import io.robroc.io.model.ModelHeader;
import io.robroc.settings.Setting;
import io.robroc.settings.SettingGroup;
import io.robroc.settings.Settings;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The estimator to score by, and the false positive fraction of its thresholds.
 *
 * @param estimator null for the leading one of each cohort, where those were chosen
 * @param centiles null unless the model is one of reference limits
 */
public record ScoreChoice(@Nullable Estimator estimator, double fpf, @Nullable Centiles centiles)
    implements Serializable {
  private static final SettingGroup SETTINGS = new SettingGroup();
  public static final Setting<Estimator> ESTIMATOR =
      SETTINGS.of(
          "estimator",
          "NAME",
          "One of the model's estimators. Default: robust, if it has that.",
          Estimators::named);
  public static final Setting<Double> FPF =
      SETTINGS
          .number(
              "fpf",
              "P",
              "False positive fraction of the threshold.",
              value -> value > 0 && value < 1,
              "a fraction between 0 and 1, such as 0.05")
          .byDefault("0.05");

  public static List<Setting<?>> settings() {
    return SettingGroup.join(SETTINGS.list(), List.of(Centiles.SETTING));
  }

  /** Checks the settings at once; the model has the last word on the estimator. */
  public static Function<ModelHeader, ScoreChoice> read(Settings settings) {
    Optional<Estimator> named = settings.find(ESTIMATOR);
    double fpf = settings.get(FPF);
    Optional<Centiles> asked = settings.find(Centiles.SETTING);
    return header -> {
      boolean ofLimits = header.analysis().isReference();
      if (settings.has(ofLimits ? FPF : Centiles.SETTING)) {
        throw ofLimits
            ? settings.error(FPF, "the model is one of reference limits. Use --centiles.")
            : settings.error(Centiles.SETTING, "it is for a model of robroc reference. Use --fpf.");
      }
      Centiles centiles = ofLimits ? asked.orElse(header.analysis().centiles()) : null;
      if (header.analysis().leavesOpen(AnalysisSettings.ESTIMATOR)) {
        return new ScoreChoice(named.orElse(null), fpf, centiles);
      }
      List<Estimator> fitted = header.analysis().estimators();
      Estimator estimator = named.orElse(Estimator.leading(fitted));
      if (!fitted.contains(estimator)) {
        throw settings.error(
            ESTIMATOR,
            String.format(
                "the model has no %s fit. Use %s, or fit it again.",
                estimator.name(), Wording.list(Estimators.names(fitted))));
      }
      return new ScoreChoice(estimator, fpf, centiles);
    };
  }

  public boolean isOfLimits() {
    return centiles != null;
  }

  /** Empty if the cohort has no fit by the estimator. */
  Optional<Estimator> estimatorOf(CohortModel cohort) {
    return Optional.of(estimator == null ? Estimator.leading(cohort.estimators()) : estimator)
        .filter(cohort.estimators()::contains);
  }

  Optional<Scorer> scorer(CohortModel cohort) {
    return estimatorOf(cohort).map(own -> new Scorer(cohort, own, fpf, centiles));
  }
}
