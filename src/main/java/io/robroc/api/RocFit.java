package io.robroc.api;

import io.robroc.analysis.Analysis;
import io.robroc.analysis.AnalysisSettings;
import io.robroc.analysis.Cohort;
import io.robroc.analysis.CohortModel;
import io.robroc.data.Block;
import io.robroc.data.Tasks;
import io.robroc.estimator.Estimator;
import io.robroc.formula.Covariate;
import io.robroc.formula.FormulaSettings;
import io.robroc.inference.Study;
import io.robroc.roc.Group;
import io.robroc.roc.RocCurve;
import io.robroc.sampling.SampleDesign;
import io.robroc.settings.InputException;
import io.robroc.settings.Problem;
import io.robroc.settings.Setting;
import io.robroc.settings.Settings;
import io.robroc.settings.Wording;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A cohort fitted by one estimator. A covariate point maps each covariate's name to a number or a
 * level. Bad data or settings throw an {@link IllegalArgumentException}.
 */
public final class RocFit {
  private final Cohort cohort;
  private final Study.Result result;
  private final Estimator estimator;

  private RocFit(Cohort cohort, Study.Result result) {
    this.cohort = cohort;
    this.result = result;
    estimator = result.model().estimators().get(0);
  }

  /** The robust fit, with the default settings. */
  public static RocFit of(String formula, Subjects subjects) {
    return of(formula, subjects, Map.of());
  }

  /** Settings are the flags of {@code robroc fit} that shape the model, without their dashes. */
  public static RocFit of(String formula, Subjects subjects, Map<String, String> settings) {

    List<String> known = AnalysisSettings.shapingModels().stream().map(Setting::name).toList();
    for (String key : settings.keySet()) {
      if (!known.contains(key)) {
        throw InputException.usage(
            key + ": there is no such setting. " + Wording.suggest(key, known));
      }
    }
    Settings all =
        Analysis.withOneEstimator(
            Settings.of(settings, Map.of(), "").with(FormulaSettings.FORMULA, formula));
    Analysis analysis = Analysis.read(all);
    if (all.has(AnalysisSettings.ESTIMATOR) && analysis.estimators().size() > 1) {
      throw all.error(
          AnalysisSettings.ESTIMATOR, "a fit has one. Fit again for each of the others.");
    }
    Cohort cohort = subjects.cohort(analysis);
    return new RocFit(cohort, Study.of(analysis, SampleDesign.read(all)).run(cohort, Tasks.HERE));
  }

  public double auc(Map<String, ?> point) {
    return curve(point).auc();
  }

  /** The sensitivity at a false positive fraction between 0 and 1. */
  public double tpf(Map<String, ?> point, double fpf) {
    return curve(point).atFpf(checked(fpf)).tpf();
  }

  /** In the marker's units; empty where the transform has no marker for it. */
  public OptionalDouble threshold(Map<String, ?> point, double fpf) {
    return result.model().analysis().scale().toMarker(curve(point).thresholdForFpf(checked(fpf)));
  }

  /** The ascending indices of the subjects that the fit rejects. */
  public int[] outliers() {
    return Stream.of(Group.values())
        .flatMapToInt(
            group -> {
              int[] members = cohort.members(group);
              return result.model().outliers(group, cohort.values().select(members)).stream()
                  .mapToInt(outlier -> members[outlier.row()]);
            })
        .sorted()
        .toArray();
  }

  /** With {@code auto}, the settings that give this fit without it; otherwise none. */
  public Map<String, String> choices() {
    Map<String, String> choices = new LinkedHashMap<>();
    result.fitted().choices().forEach(choice -> choices.put(choice.setting(), choice.value()));
    choices.replace(AnalysisSettings.ESTIMATOR.name(), estimator.name());
    return choices;
  }

  /** Read these: they say when the numbers may mislead. */
  public List<String> warnings() {
    return result.warnings().stream().map(Problem::message).toList();
  }

  private RocCurve curve(Map<String, ?> point) {
    CohortModel model = result.model();
    Block values =
        new Block(
            new double[1],
            model.covariates().stream()
                .map(covariate -> new double[] {encode(covariate, point.get(covariate.name()))})
                .toArray(double[][]::new));
    if (!model.covers(values, 0)) {
      throw InputException.usage(
          "a level of " + point + " is in one group only, and so has no curve.");
    }
    return model.curves(estimator, values).get(0);
  }

  private static double encode(Covariate covariate, @Nullable Object value) {
    if (!covariate.isFactor() && value instanceof Number number) {
      return number.doubleValue();
    }
    if (value instanceof String level && covariate.levels().contains(level)) {
      return covariate.levels().indexOf(level);
    }
    throw InputException.usage(
        String.format(
            "the point has %s for %s. Give %s.",
            value,
            Wording.quote(covariate.name()),
            covariate.isFactor() ? "one of " + Wording.list(covariate.levels()) : "a number"));
  }

  private static double checked(double fpf) {
    if (!(fpf > 0 && fpf < 1)) {
      throw InputException.usage("the fpf " + fpf + " is not between 0 and 1. Write 5% as 0.05.");
    }
    return fpf;
  }
}
