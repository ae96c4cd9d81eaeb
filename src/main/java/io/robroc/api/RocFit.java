package io.robroc.api;

import static java.util.Objects.requireNonNull;

import io.robroc.analysis.Analysis;
import io.robroc.analysis.AnalysisSettings;
import io.robroc.analysis.Cohort;
import io.robroc.analysis.CohortModel;
import io.robroc.analysis.Scorer;
import io.robroc.data.Block;
import io.robroc.data.RandomStreams;
import io.robroc.data.Rows;
import io.robroc.data.Tasks;
import io.robroc.estimator.Estimator;
import io.robroc.formula.Covariate;
import io.robroc.formula.FormulaSettings;
import io.robroc.inference.BeyondData;
import io.robroc.inference.Draws;
import io.robroc.inference.Estimates;
import io.robroc.inference.Questions;
import io.robroc.inference.Resampling;
import io.robroc.inference.Statistic;
import io.robroc.inference.Study;
import io.robroc.roc.ByGroup;
import io.robroc.roc.RocCurve;
import io.robroc.sampling.Bounds;
import io.robroc.sampling.SampleDesign;
import io.robroc.settings.InputException;
import io.robroc.settings.Problem;
import io.robroc.settings.Setting;
import io.robroc.settings.SettingGroup;
import io.robroc.settings.Settings;
import io.robroc.settings.Wording;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A cohort fitted by one estimator. A covariate point maps each covariate's name to a number or a
 * level. Bad data or settings throw an {@link IllegalArgumentException}.
 */
public final class RocFit {
  private final Cohort cohort;
  private final Study.Result result;
  private final Estimator estimator;

  /** That with the draws, which are made only when intervals are asked for. */
  private final Supplier<Study> drawing;

  private RocFit(Cohort cohort, Study.Result result, Supplier<Study> drawing) {
    this.drawing = drawing;
    this.cohort = cohort;
    this.result = result;
    estimator = result.model().estimators().get(0);
  }

  /** The robust fit, with the default settings. */
  public static RocFit of(String formula, Subjects subjects) {
    return of(formula, subjects, Map.of());
  }

  /**
   * Settings are flags of {@code robroc fit} without their dashes: those that shape the model, and
   * {@code strata}, {@code bootstrap}, {@code level} and {@code seed}.
   */
  public static RocFit of(String formula, Subjects subjects, Map<String, String> settings) {
    return of(formula, subjects, settings, false);
  }

  static RocFit of(
      String formula, Subjects subjects, Map<String, String> settings, boolean ofLimits) {
    List<String> known =
        SettingGroup.join(
                ofLimits ? AnalysisSettings.shapingLimits() : AnalysisSettings.shapingModels(),
                List.of(
                    SampleDesign.STRATA,
                    Resampling.BOOTSTRAP,
                    Resampling.LEVEL,
                    RandomStreams.SEED))
            .stream()
            .map(Setting::name)
            .toList();
    for (String key : settings.keySet()) {
      if (!known.contains(key)) {
        throw InputException.usage(
            key + ": there is no such setting. " + Wording.suggest(key, known));
      }
    }
    Settings given =
        Analysis.withOneEstimator(
            Settings.of(settings, Map.of(), "").with(FormulaSettings.FORMULA, formula));
    Settings all = ofLimits ? Study.forReference(given) : given;
    Analysis analysis = Analysis.read(all);
    if (all.has(AnalysisSettings.ESTIMATOR) && analysis.estimators().size() > 1) {
      throw all.error(
          AnalysisSettings.ESTIMATOR, "a fit has one. Fit again for each of the others.");
    }
    Study study =
        Study.read(
            analysis.hasPosterior() || ofLimits
                ? all
                : all.withDefault(Resampling.BOOTSTRAP, "1000"));
    Cohort cohort = subjects.cohort(analysis, all);
    SortedMap<String, Long> units = subjects.units(all);
    return new RocFit(
        cohort,
        Study.of(analysis, study.design()).run(cohort, Tasks.HERE),
        () -> study.withUnits(units));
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

  /**
   * From 1000 bootstrap draws unless the settings say otherwise, or from a posterior. Each call
   * draws anew, and draws the same.
   */
  public Intervals intervals(Map<String, ?> point, double fpf) {
    return intervals(List.of(point), fpf).get(0);
  }

  /** The same for each of some points, from one set of draws. */
  public List<Intervals> intervals(List<? extends Map<String, ?>> points, double fpf) {
    if (points.isEmpty()) {
      return List.of();
    }
    CohortModel model = result.model();
    Analysis analysis = model.analysis();
    Questions questions =
        new Questions(
            List.of(Statistic.AUC, Statistic.TPF, Statistic.THRESHOLD),
            Block.join(points.stream().map(this::encode).toList()),
            new double[] {checked(fpf)},
            analysis.decision(),
            model);
    Map<Estimator, Estimates> estimates =
        Estimates.of(questions, model.only(List.of(estimator)), Map.of());
    Study study = drawing.get();
    ByGroup<Rows> rows = analysis.groupsOf(cohort.rows(analysis.scale().direction()));
    List<Problem> problems = new ArrayList<>();
    BeyondData.of(model, estimator, fpf).ifPresent(problems::add);
    Draws draws =
        study
            .draws(
                result.fitted().only(List.of(estimator)),
                new Study.Sampled(rows, study.design().freedom(rows), false),
                List.of(estimates),
                analysis.seed(),
                Tasks.HERE,
                problems)
            .get(estimator);
    if (draws == null) {
      throw InputException.usage("bootstrap is 0, so there are no intervals. Use 1000.");
    }
    BiFunction<Statistic, Integer, Intervals.Interval> of =
        (statistic, point) -> {
          Bounds bounds = draws.interval(statistic, point);
          return new Intervals.Interval(
              requireNonNull(estimates.get(estimator)).of(statistic)[point],
              bounds.lower(),
              bounds.upper(),
              bounds.error());
        };
    List<String> warnings = problems.stream().map(Problem::message).toList();
    return IntStream.range(0, points.size())
        .mapToObj(
            k ->
                new Intervals(
                    of.apply(Statistic.AUC, k),
                    of.apply(Statistic.TPF, k),
                    of.apply(Statistic.THRESHOLD, k),
                    warnings))
        .toList();
  }

  /** The ascending indices of the subjects that the fit rejects. */
  public int[] outliers() {
    return result.model().analysis().groups().stream()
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

  /** One marker at a point, against the reference limits. */
  Scorer.Flagged flag(Map<String, ?> point, double marker) {
    CohortModel model = result.model();
    Scorer.Result found =
        new Scorer(model, estimator, Double.NaN, model.analysis().centiles())
            .score(encode(point).withResponse(new double[] {marker}))[0];
    if (Double.isFinite(marker) && found instanceof Scorer.Flagged flagged) {
      return flagged;
    }
    throw InputException.usage(
        "the marker "
            + marker
            + " at "
            + point
            + " has no score. Give finite values that the formula accepts.");
  }

  private RocCurve curve(Map<String, ?> point) {
    return result.model().curves(estimator, encode(point)).get(0);
  }

  private Block encode(Map<String, ?> point) {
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
    return values;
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
