package io.robroc.job.score;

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

/** The estimator to score by, and the false positive fraction of its thresholds. */
public record ScoreChoice(Estimator estimator, double fpf) implements Serializable {
  public static final SettingGroup SETTINGS = new SettingGroup();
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

  /** Checks the settings at once; the model has the last word on the estimator. */
  public static Function<ModelHeader, ScoreChoice> read(Settings settings) {
    Optional<Estimator> named = settings.find(ESTIMATOR);
    double fpf = settings.get(FPF);
    return header -> {
      List<Estimator> fitted = header.analysis().estimators();
      Estimator estimator = named.orElse(Estimator.leading(fitted));
      if (!fitted.contains(estimator)) {
        throw settings.error(
            ESTIMATOR,
            String.format(
                "the model has no %s fit. Use %s, or fit it again.",
                estimator.name(), Wording.list(Estimators.names(fitted))));
      }
      return new ScoreChoice(estimator, fpf);
    };
  }
}
