package io.robroc.analysis;

import io.robroc.data.RandomStreams;
import io.robroc.estimator.Estimator;
import io.robroc.estimator.Estimators;
import io.robroc.formula.Formula;
import io.robroc.formula.FormulaSettings;
import io.robroc.roc.MarkerScale;
import io.robroc.roc.PartialArea;
import io.robroc.roc.Transform;
import io.robroc.settings.InputException;
import io.robroc.settings.Setting;
import io.robroc.settings.Settings;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What to fit and what to report, for any cohort.
 *
 * @param modelSettings the stored form of the settings that shape the model, as they were asked for
 * @param fpfs the false positive fractions of the curves, ascending
 * @param tpfs the sensitivities to find thresholds for, ascending
 */
public record Analysis(
    Formula formula,
    MarkerScale scale,
    List<Estimator> estimators,
    Map<String, String> modelSettings,
    GridRequest grid,
    double[] fpfs,
    double[] tpfs,
    @Nullable PartialArea partialArea,
    long seed)
    implements Serializable {
  public Analysis {
    grid.checkNames(formula.columns());
    if (!formula.isLinear() && scale.transform().equals(Transform.AUTO)) {
      throw InputException.usage(
          "a nonlinear formula holds on one scale, so its transform cannot be auto. Name the"
              + " scale.");
    }
  }

  /** A setting that none of the estimators reads is refused, not ignored. */
  public static Analysis read(Settings settings) {
    Formula formula = FormulaSettings.read(settings);
    Transform transform = transform(settings, formula);
    List<Estimator> estimators = settings.get(AnalysisSettings.ESTIMATOR);
    List<Setting<?>> used = AnalysisSettings.shapingModelsOf(estimators);
    for (Setting<?> setting : AnalysisSettings.shapingModels()) {
      if (settings.has(setting) && !used.contains(setting)) {
        List<Estimator> readers =
            Estimators.all().stream()
                .filter(one -> Estimators.settings(List.of(one)).contains(setting))
                .toList();
        throw settings.error(
            setting,
            "it is for the estimators "
                + Wording.list(Estimators.names(readers))
                + ". Add one of them, or remove it.");
      }
    }
    return new Analysis(
        formula,
        new MarkerScale(transform, settings.get(AnalysisSettings.DIRECTION)),
        estimators,
        settings.with(AnalysisSettings.TRANSFORM, transform.label()).canonical(used),
        GridRequest.parse(settings.get(AnalysisSettings.AT)),
        settings.get(AnalysisSettings.FPF),
        settings.find(AnalysisSettings.TPF).orElse(new double[0]),
        settings.find(AnalysisSettings.PARTIAL_AUC).orElse(null),
        settings.get(RandomStreams.SEED));
  }

  /** Of some false positive fractions, the one that is shown first. */
  public static double nearestUsual(double[] fpfs) {
    return Arrays.stream(fpfs)
        .boxed()
        .min(Comparator.comparingDouble(fpf -> Math.abs(fpf - 0.1)))
        .orElseThrow();
  }

  /** The {@link #modelSettings}, to be read. */
  public Settings settings() {
    return Settings.ofFlags(modelSettings);
  }

  public Analysis only(Estimator estimator) {
    return new Analysis(
        formula, scale, List.of(estimator), modelSettings, grid, fpfs, tpfs, partialArea, seed);
  }

  public Analysis with(MarkerScale other) {
    return new Analysis(
        formula, other, estimators, modelSettings, grid, fpfs, tpfs, partialArea, seed);
  }

  public Analysis with(Formula other) {
    return new Analysis(
        other, scale, estimators, modelSettings, grid, fpfs, tpfs, partialArea, seed);
  }

  private static Transform transform(Settings settings, Formula formula) {
    Transform named = settings.get(AnalysisSettings.TRANSFORM);
    Transform inFormula = formula.markerFunction().map(Transform::parse).orElse(named);
    if (settings.has(AnalysisSettings.TRANSFORM) && !inFormula.equals(named)) {
      throw settings.error(
          AnalysisSettings.TRANSFORM,
          String.format(
              "it is %s, and the formula takes the %s of the marker. Keep one of them.",
              named.label(), inFormula.label()));
    }
    return inFormula;
  }
}
