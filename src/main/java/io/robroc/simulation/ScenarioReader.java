package io.robroc.simulation;

import io.robroc.analysis.Analysis;
import io.robroc.analysis.AnalysisSettings;
import io.robroc.choice.ModelChoice;
import io.robroc.estimator.Estimators;
import io.robroc.formula.Arithmetic;
import io.robroc.formula.Formula;
import io.robroc.formula.FormulaSettings;
import io.robroc.inference.Resampling;
import io.robroc.inference.Study;
import io.robroc.roc.ByGroup;
import io.robroc.roc.Group;
import io.robroc.roc.Transform;
import io.robroc.sampling.SampleDesign;
import io.robroc.settings.Decimals;
import io.robroc.settings.Setting;
import io.robroc.settings.Settings;
import io.robroc.settings.Wording;
import io.robroc.simulation.ScenarioSettings.Contaminated;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns the settings of one scenario into it, and refuses impossible values. */
public final class ScenarioReader {
  private static final int GRID_STEPS = 40;
  private static final int MAX_SURFACE_POINTS = 100_000;

  private final Settings settings;
  private final Map<String, Serializable> description = new LinkedHashMap<>();

  private ScenarioReader(Settings settings) {
    this.settings = settings;
  }

  public static Scenario read(Settings settings) {
    return new ScenarioReader(settings).scenario();
  }

  private Scenario scenario() {
    describe(ScenarioSettings.MODEL);
    Population healthy = population(Group.HEALTHY);
    Population diseased = population(Group.DISEASED);
    double[] grid =
        settings
            .find(ScenarioSettings.GRID)
            .orElseGet(() -> commonRange(healthy.x(), diseased.x()).divide(GRID_STEPS));
    requireDefined(Group.HEALTHY, healthy, grid);
    requireDefined(Group.DISEASED, diseased, grid);
    // A scenario's results are by estimator, so that is never chosen.
    Analysis asked = Analysis.read(settings);
    Analysis analysis = asked.with(AnalysisSettings.ESTIMATOR, asked.estimators());
    requireScorable(analysis, grid);
    Estimators.objectionToSize(analysis.estimators(), Math.max(healthy.size(), diseased.size()))
        .ifPresent(
            objection -> {
              throw settings.error(AnalysisSettings.ESTIMATOR, objection);
            });
    describeModel(analysis);
    describe(ScenarioSettings.GRID, settings.text(ScenarioSettings.GRID).orElse(Scenario.DEFAULT));
    description.put("fpf_grid", settings.text(AnalysisSettings.FPF).orElse(Scenario.DEFAULT));
    boolean large = describe(ScenarioSettings.STRATEGY) == ScenarioSettings.Where.DISTRIBUTED;
    Study study = study(analysis, healthy.dependence().hasSecond(), healthy.survey());
    return new Scenario(new ByGroup<>(healthy, diseased), grid, study, large, description);
  }

  private void describeModel(Analysis analysis) {
    describe(FormulaSettings.SCALE_FORMULA, "~ 1");
    Map<String, String> texts =
        new TreeMap<>(
            analysis.settings().canonical(AnalysisSettings.shapingModelsOf(analysis.estimators())));
    // A sweep has its own key of that name.
    texts.remove(SampleDesign.CLUSTER.name());
    texts.forEach(
        (name, text) -> {
          Setting<?> setting = ScenarioSettings.described(name).orElseThrow();
          describe(setting, setting.is(Setting.Trait.NUMBER) ? Double.valueOf(text) : text);
        });
    ModelChoice.SETTINGS.stream()
        .filter(analysis::leavesOpen)
        .forEach(
            setting -> {
              if (setting.is(Setting.Trait.NUMBER)) {
                description.remove(setting.name().replace('-', '_'));
              } else {
                describe(setting, Scenario.CHOSEN);
              }
            });
  }

  private Study study(Analysis analysis, boolean compared, @Nullable Survey survey) {
    boolean clustered = settings.get(ScenarioSettings.CLUSTER) == ScenarioSettings.Unit.SUBJECT;
    Study study =
        Study.read(
            settings,
            compared ? List.of(analysis, analysis.ofMarker("second marker")) : List.of(analysis),
            survey == null ? new SampleDesign(false, clustered, List.of()) : survey.design());
    describe(Resampling.BOOTSTRAP);
    boolean resampled = study.resampling().isBootstrap();
    if (study.hasIntervals()) {
      describe(Resampling.LEVEL);
    }
    if (clustered || (resampled && survey == null)) {
      describe(ScenarioSettings.CLUSTER);
    }
    if (resampled) {
      describe(Resampling.SUBSAMPLE);
    }
    return study;
  }

  private Population.Dependence dependence(Group group) {
    int visits = describe(ScenarioSettings.VISITS);
    double within = numberIf(visits > 1, ScenarioSettings.VISIT_CORRELATION);
    boolean compared =
        settings.has(ScenarioSettings.AGAINST_SHIFT)
            || settings.has(ScenarioSettings.AGAINST_CORRELATION);
    double second = compared ? describe(ScenarioSettings.AGAINST_CORRELATION) : Double.NaN;
    double shift = compared ? describe(ScenarioSettings.AGAINST_SHIFT) : 0;
    return new Population.Dependence(visits, within, second, group == Group.DISEASED ? shift : 0);
  }

  private Population population(Group group) {
    int size = describe(of(ScenarioSettings.SIZE, group));
    Interval x = describe(of(ScenarioSettings.X, group));
    Arithmetic mean = describe(of(ScenarioSettings.MEAN, group));
    Arithmetic scale = describe(of(ScenarioSettings.SCALE, group));
    ErrorDistribution errors = describe(of(ScenarioSettings.DISTRIBUTION, group));
    Transform trueScale = describe(ScenarioSettings.TRUE_TRANSFORM);
    if (trueScale.equals(Transform.AUTO)) {
      throw settings.error(
          ScenarioSettings.TRUE_TRANSFORM, "the truth is not chosen. Name a scale, such as log.");
    }
    return new Population(
        size,
        x,
        mean,
        scale,
        errors,
        contamination(group, size, x),
        trueScale,
        dependence(group),
        survey());
  }

  private @Nullable Survey survey() {
    if (settings.has(ScenarioSettings.STRATA)) {
      if (settings.has(ScenarioSettings.CLUSTER)) {
        throw settings.error(
            ScenarioSettings.CLUSTER, "a survey's clusters are its units. Remove it.");
      }
      return new Survey(
          describe(ScenarioSettings.STRATA),
          describe(ScenarioSettings.UNITS),
          describe(ScenarioSettings.UNIT_CORRELATION),
          describe(ScenarioSettings.OVERSAMPLING));
    }
    for (Setting<?> setting :
        List.of(
            ScenarioSettings.UNITS,
            ScenarioSettings.UNIT_CORRELATION,
            ScenarioSettings.OVERSAMPLING)) {
      if (settings.has(setting)) {
        throw settings.error(setting, "it is part of a survey. Set strata.");
      }
    }
    return null;
  }

  private Contamination contamination(Group group, int size, Interval x) {
    Contaminated which = describe(ScenarioSettings.CONTAMINATED);
    for (Setting<Double> setting :
        List.of(ScenarioSettings.FRACTION, of(ScenarioSettings.SHIFT, group))) {
      if (settings.has(setting) && !settings.has(ScenarioSettings.CONTAMINATED)) {
        throw settings.error(
            setting, "no group is contaminated. Set contaminated to healthy, diseased or both.");
      }
    }
    double fraction = numberIf(which != Contaminated.NONE, ScenarioSettings.FRACTION);
    boolean affected = which == Contaminated.BOTH || which.name().equals(group.name());
    double shift = numberIf(affected, of(ScenarioSettings.SHIFT, group));
    int rows =
        affected ? BigDecimal.valueOf(fraction).multiply(new BigDecimal(size)).intValue() : 0;
    if (affected && fraction > 0 && rows == 0) {
      throw settings.error(
          ScenarioSettings.FRACTION,
          Decimals.exact(fraction) + " of " + size + " rows is less than one row. Raise it, or n.");
    }
    Optional<Interval> ownX = settings.find(ScenarioSettings.OUTLIER_X);
    if (which != Contaminated.NONE) {
      describe(ScenarioSettings.OUTLIER_SPREAD);
      describe(ScenarioSettings.OUTLIER_FACTOR);
      describe(ScenarioSettings.OUTLIER_X_ERROR);
      describe(ScenarioSettings.OUTLIER_X, ownX.map(Interval::text).orElse(Scenario.DEFAULT));
    }
    return new Contamination(
        rows,
        shift,
        settings.get(ScenarioSettings.OUTLIER_SPREAD),
        settings.get(ScenarioSettings.OUTLIER_FACTOR),
        ownX.orElse(x),
        settings.get(ScenarioSettings.OUTLIER_X_ERROR));
  }

  private Interval commonRange(Interval first, Interval second) {
    Interval common =
        new Interval(Math.max(first.from(), second.from()), Math.min(first.to(), second.to()));
    if (common.from() >= common.to()) {
      throw settings.error(
          of(ScenarioSettings.X, Group.DISEASED),
          "the groups' ranges do not overlap. Change one, or set grid.");
    }
    return common;
  }

  private void requireDefined(Group group, Population population, double[] grid) {
    double[] xs =
        Stream.of(
                grid,
                population.x().divide(GRID_STEPS),
                population.outliers().x().divide(GRID_STEPS))
            .flatMapToDouble(Arrays::stream)
            .toArray();
    double[] means = population.mean().evaluate(Population.points(xs));
    double[] scales = population.scale().evaluate(Population.points(xs));
    for (int i = 0; i < xs.length; i++) {
      String where = " where x is " + Decimals.exact(xs[i]) + ". Change it, or the range of x.";
      if (!Double.isFinite(means[i])) {
        throw settings.error(of(ScenarioSettings.MEAN, group), "it is not finite" + where);
      }
      if (!(scales[i] > 0 && Double.isFinite(scales[i]))) {
        throw settings.error(
            of(ScenarioSettings.SCALE, group), "it is not a positive number" + where);
      }
    }
  }

  private void requireScorable(Analysis analysis, double[] grid) {
    Formula formula = analysis.formula();
    if (!Population.COLUMNS.containsAll(formula.columns())
        || !formula.declaredFactors().isEmpty()) {
      throw settings.error(
          FormulaSettings.FORMULA,
          "it uses "
              + Wording.list(formula.columns())
              + ", and the only covariate is the number x. List any parameters in start.");
    }
    double[] fpfs = analysis.fpfs();
    if (fpfs[0] == 0 || fpfs[fpfs.length - 1] == 1) {
      throw settings.error(
          AnalysisSettings.FPF, "every curve is exact at 0 and 1. Leave those out.");
    }
    if (grid.length * fpfs.length > MAX_SURFACE_POINTS) {
      throw settings.error(
          settings.has(ScenarioSettings.GRID) ? ScenarioSettings.GRID : AnalysisSettings.FPF,
          "grid and fpf give more than "
              + Wording.count(MAX_SURFACE_POINTS, "point")
              + ". Use longer steps.");
    }
  }

  private static <T> Setting<T> of(Setting<T> setting, Group group) {
    return setting.suffixed(Wording.label(group));
  }

  /** Zero where it is unused. It is read even then, so that no mistake in the file goes unseen. */
  private double numberIf(boolean used, Setting<Double> setting) {
    settings.find(setting);
    double value = used ? settings.get(setting) : 0;
    describe(setting, value);
    return value;
  }

  /** Reads a setting, and adds it to the description. */
  private <T> T describe(Setting<T> setting) {
    T value = settings.get(setting);
    if (value instanceof Integer whole) {
      describe(setting, whole.longValue());
    } else {
      describe(setting, value instanceof Double number ? number : setting.write(value));
    }
    return value;
  }

  private void describe(Setting<?> setting, Serializable value) {
    description.put(setting.name().replace('-', '_'), value);
  }
}
