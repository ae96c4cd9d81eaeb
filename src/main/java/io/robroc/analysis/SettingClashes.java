package io.robroc.analysis;

import io.robroc.distribution.QuantileRule;
import io.robroc.distribution.ReferenceLaw;
import io.robroc.distribution.Rejection;
import io.robroc.estimator.Estimator;
import io.robroc.estimator.Estimators;
import io.robroc.estimator.ResidualSettings;
import io.robroc.formula.Formula;
import io.robroc.formula.FormulaSettings;
import io.robroc.roc.Transform;
import io.robroc.sampling.SampleDesign;
import io.robroc.settings.Settings;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Settings that cannot hold together, and are refused rather than ignored. */
final class SettingClashes {
  private SettingClashes() {}

  static void refuse(Settings settings, List<Estimator> estimators, Formula formula) {
    boolean chooses =
        settings.get(AnalysisSettings.AUTO)
            || settings.get(AnalysisSettings.TRANSFORM).equals(Transform.AUTO);
    if (chooses && settings.has(FormulaSettings.DISEASED)) {
      throw settings.error(
          FormulaSettings.DISEASED,
          "--auto and --transform auto choose for one formula. Set the model yourself.");
    }
    if (formula.markerColumns().size() > 1 && settings.has(AnalysisSettings.MARKER_LEVELS)) {
      throw settings.error(AnalysisSettings.MARKER_LEVELS, "a ratio is a number. Remove it.");
    }
    if (settings.has(SampleDesign.WEIGHT)) {
      Map<String, Boolean> unweighted = new LinkedHashMap<>();
      estimators.forEach(
          one ->
              unweighted.put(
                  "the estimator " + one.name(),
                  !Estimators.settings(List.of(one)).contains(SampleDesign.WEIGHT)));
      unweighted.put("--auto or --transform auto", chooses);
      unweighted.put("a nonlinear formula", !formula.isLinear());
      unweighted.put("--scale-formula", formula.hasScaleTerms());
      unweighted.put(
          "--tails separate", settings.get(ResidualSettings.TAILS) == Rejection.Tails.SEPARATE);
      unweighted.put(
          "--reference fitted",
          settings.get(ResidualSettings.REFERENCE).equals(ReferenceLaw.FITTED));
      unweighted.put(
          "--quantile prediction",
          settings.get(ResidualSettings.QUANTILE) == QuantileRule.PREDICTION);
      unweighted.forEach(
          (what, present) -> {
            if (present) {
              throw settings.error(
                  SampleDesign.WEIGHT, what + " cannot take weights. Remove one of the two.");
            }
          });
    }
  }
}
