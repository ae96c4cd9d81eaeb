package io.robroc.inference;

import static java.util.Objects.requireNonNull;

import io.robroc.analysis.Analysis;
import io.robroc.analysis.AnalysisSettings;
import io.robroc.analysis.Centiles;
import io.robroc.analysis.Cohort;
import io.robroc.analysis.CohortModel;
import io.robroc.analysis.CohortResult;
import io.robroc.analysis.Panel;
import io.robroc.calibration.Calibration;
import io.robroc.calibration.CalibrationWarning;
import io.robroc.calibration.CrossValidation;
import io.robroc.data.Block;
import io.robroc.data.Rows;
import io.robroc.data.Tasks;
import io.robroc.estimator.Estimator;
import io.robroc.estimator.Estimators;
import io.robroc.estimator.Feature;
import io.robroc.formula.Covariate;
import io.robroc.formula.FormulaSettings;
import io.robroc.markers.Combination;
import io.robroc.markers.Combined;
import io.robroc.procedure.Comparison;
import io.robroc.procedure.DetectionLimits;
import io.robroc.procedure.Fitted;
import io.robroc.procedure.Procedure;
import io.robroc.roc.ByGroup;
import io.robroc.sampling.Counting;
import io.robroc.sampling.Freedom;
import io.robroc.sampling.SampleDesign;
import io.robroc.settings.Decimals;
import io.robroc.settings.InputException;
import io.robroc.settings.Problem;
import io.robroc.settings.Settings;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A procedure, the design of the sample that it is given, and the draws and folds that try it.
 *
 * @param combination what makes its marker out of several; null for a plain marker
 */
public record Study(
    Procedure procedure,
    SampleDesign design,
    Resampling resampling,
    @Nullable CrossValidation crossValidation,
    @Nullable Combination combination)
    implements Serializable {

  /**
   * What a study finds in a cohort.
   *
   * @param draws of each estimator that has any
   * @param freedom that of all its rows
   * @param combined null unless the marker is a score of several
   */
  public record Result(
      Fitted fitted,
      List<MarkerResult> markers,
      List<Calibration> calibrations,
      Map<Estimator, Draws> draws,
      Freedom freedom,
      List<Problem> warnings,
      @Nullable Combined combined) {
    /** The model with all that it needs to score new rows. */
    public CohortModel toSave() {
      return combined == null ? model() : model().with(combined.panel());
    }

    public Optional<Combined.Summary> panel() {
      return Optional.ofNullable(combined).map(Combined::summary);
    }

    /** That of the first marker, as are the model, the calibration and the estimates. */
    public CohortResult cohort() {
      return markers.get(0).cohort();
    }

    public CohortModel model() {
      return fitted.model();
    }

    public Calibration calibration() {
      return calibrations.get(0);
    }

    public Estimates estimates(Estimator estimator) {
      return markers.get(0).estimates(estimator);
    }

    public boolean isComparison() {
      return markers.size() > 1;
    }

    public Optional<Draws> draws(Estimator estimator) {
      return Optional.ofNullable(draws.get(estimator));
    }

    /** The estimator that speaks for those that were bootstrapped, if any were. */
    public Optional<Estimator> resampled() {
      return Optional.of(
              model().estimators().stream()
                  .filter(each -> draws.containsKey(each) && !each.is(Estimator.Trait.POSTERIOR))
                  .toList())
          .filter(some -> !some.isEmpty())
          .map(Estimator::leading);
    }

    /** The name of the bootstrap; empty without one. */
    public String method() {
      return resampled().flatMap(this::draws).map(Draws::method).orElse("");
    }

    /** What is to be said of the draws of each Bayesian estimator, in sentences. */
    public List<String> describePosteriors() {
      return draws.entrySet().stream()
          .filter(each -> each.getKey().is(Estimator.Trait.POSTERIOR))
          .flatMap(each -> Credible.describe(model(), each.getKey(), each.getValue()).stream())
          .toList();
    }

    public double value(int marker, Estimator estimator, Statistic statistic, int index) {
      return markers.get(marker).estimates(estimator).of(statistic)[index];
    }

    public Estimate estimate(Estimator estimator, Figure figure, int index) {
      Optional<Draws.Summary> drawn = draws(estimator).map(own -> own.of(figure, index));
      return new Estimate(
          figure.value(marker -> value(marker, estimator, figure.statistic(), index)),
          drawn.map(own -> figure.within(fitted, own.bounds())).orElse(null),
          drawn.map(Draws.Summary::pValue).orElse(Double.NaN));
    }

    /** For each estimator, the difference in a comparison, and otherwise the marker's own value. */
    public List<Estimate> headline(Statistic statistic, int index) {
      return model().estimators().stream()
          .map(
              each ->
                  estimate(
                      each,
                      isComparison() ? Figure.difference(statistic) : Figure.of(statistic),
                      index))
          .toList();
    }
  }

  /** One without draws or folds. */
  public static Study of(Analysis analysis, SampleDesign design) {
    return new Study(new Procedure(List.of(analysis)), design, Resampling.NONE, null, null);
  }

  public static Study read(Settings settings) {
    Analysis analysis =
        Analysis.read(settings.has(Panel.MARKERS) ? Combination.ofScore(settings) : settings);
    Optional<Analysis> against = Comparison.read(settings, analysis);
    return read(
        settings,
        Stream.concat(Stream.of(analysis), against.stream()).toList(),
        SampleDesign.read(settings));
  }

  /**
   * Of reference limits, with the usual centiles unless they are given. Order statistics do not
   * bound a smooth or a nonlinear fit, so that is resampled.
   */
  public static Settings forReference(Settings given) {
    Settings settings = given.withDefault(Centiles.SETTING, Centiles.USUAL);
    boolean needsDraws =
        settings.has(FormulaSettings.START)
            || settings.get(AnalysisSettings.ESTIMATOR).stream().anyMatch(Estimator.Trait.SMOOTHS);
    return needsDraws ? settings.withDefault(Resampling.BOOTSTRAP, "200") : settings;
  }

  /** Reads its draws and its folds. */
  public static Study read(Settings settings, List<Analysis> markers, SampleDesign design) {
    Analysis.requireTaken(
        settings, markers.get(0).estimators(), Feature.of(design, markers.size()));
    Resampling resampling = Resampling.read(settings, markers.get(0));
    if (markers.size() > 1 && !resampling.isBootstrap()) {
      throw settings.error(Resampling.BOOTSTRAP, "a comparison needs draws. Use 1000.");
    }
    return new Study(
        new Procedure(markers),
        design,
        resampling,
        settings.find(CrossValidation.FOLDS, CrossValidation::new).orElse(null),
        settings.has(Panel.MARKERS) ? Combination.read(settings, resampling.level()) : null);
  }

  /** That of the first marker. */
  public Analysis analysis() {
    return procedure.markers().get(0);
  }

  public boolean isComparison() {
    return procedure.markers().size() > 1;
  }

  /** For a cohort whose markers have these. */
  public Study withLimits(List<DetectionLimits> limits) {
    return new Study(
        new Procedure(procedure.markers(), limits),
        design,
        resampling,
        crossValidation,
        combination);
  }

  /** With the primary units that the input has shown in each stratum of a survey. */
  public Study withUnits(SortedMap<String, Long> units) {
    units.forEach(
        (stratum, count) -> {
          if (count < 2 && resampling.isBootstrap()) {
            throw new InputException(
                "single_unit",
                (stratum.isEmpty() ? "the survey" : "the stratum " + Wording.quote(stratum))
                    + " has one primary unit, which gives no variance. Merge it with a like"
                    + " stratum, and use --where, not a smaller file, for a subgroup.");
          }
        });
    return new Study(
        procedure,
        design.withUnits(List.copyOf(units.values())),
        resampling,
        crossValidation,
        combination);
  }

  /** Whether its draws or its folds are work enough to be spread over tasks. */
  public boolean isSpread() {
    return hasIntervals() || combination != null;
  }

  /** See {@link Procedure#requireUsable}. */
  public void requireUsable(List<Covariate> covariates, Block values, IntFunction<String> locator) {
    procedure.requireUsable(covariates, values, locator);
    if (combination != null) {
      combination.requireUsable(covariates, values, locator);
    }
  }

  /** Whether any estimator gets intervals. */
  public boolean hasIntervals() {
    return resampling.isBootstrap() || analysis().hasPosterior();
  }

  /** What its credible limits are, in a sentence; empty if it has none. */
  public Optional<String> describeCredible() {
    return analysis().estimators().stream()
        .filter(Estimator.Trait.POSTERIOR)
        .findFirst()
        .map(
            each ->
                String.format(
                    "The limits of %s are %s%% credible limits.",
                    each.name(), Decimals.brief(100 * resampling.level())));
  }

  /** Studies a cohort in memory. The order of its rows changes no bit of the result. */
  public Result run(Cohort cohort, Tasks tasks) {
    requireUsable(cohort.covariates(), cohort.values(), cohort.locator());
    return run(cohort.covariates(), cohort.rows(analysis().scale().direction()), false, tasks);
  }

  /** Studies usable rows. Those that are {@code large} are resampled through a subsample. */
  public Result run(List<Covariate> covariates, ByGroup<Rows> both, boolean large, Tasks tasks) {
    ByGroup<Rows> usable = analysis().groupsOf(both);
    CohortResult.requireBothGroups(usable);
    List<Problem> warnings = new ArrayList<>();
    Combined combined =
        combination == null ? null : combination.fit(procedure, covariates, usable, tasks);
    ByGroup<Rows> rows =
        combined == null
            ? procedure.withinLimits(usable, warnings)
            : combined.scored(usable, warnings);
    Estimators.objectionToSize(
            analysis().estimators(), Math.max(rows.healthy().count(), rows.diseased().count()))
        .ifPresent(
            objection -> {
              throw new InputException("too_many_rows", objection);
            });
    long seed = analysis().seed();
    Fitted found = procedure.fit(covariates, rows, seed, tasks);
    Fitted fitted = combined == null ? found : Combination.ofScore(found);
    List<MarkerResult> markers = MarkerResult.of(fitted, rows, resampling);
    warnings.addAll(markers.get(0).cohort().warnings());
    // A score has no direction to correct.
    warnings.removeIf(warning -> combined != null && warning.code().equals("low_auc"));
    ByGroup<Freedom> freedom = design.freedom(rows);
    design.warning(Freedom.least(freedom)).ifPresent(warnings::add);
    List<Calibration> calibrations =
        crossValidation == null
            ? Calibration.of(fitted, rows.healthy(), freedom.healthy())
            : crossValidation.run(procedure, fitted, rows, freedom.healthy(), tasks, warnings);
    CalibrationWarning.of(calibrations.get(0), fitted.model()).ifPresent(warnings::add);
    Sampled sample = new Sampled(rows, freedom, large);
    BeyondData.of(markers.get(0), counting(sample)).ifPresent(warnings::add);
    if (isComparison()) {
      List<Problem> ofSecond = new ArrayList<>(markers.get(1).cohort().warnings());
      CalibrationWarning.of(calibrations.get(1), fitted.models().get(1)).ifPresent(ofSecond::add);
      ofSecond.removeAll(warnings);
      ofSecond.forEach(warning -> warnings.add(procedure.ofSecond(warning)));
    }
    Map<Estimator, Draws> draws =
        draws(
            fitted,
            sample,
            markers.stream().map(MarkerResult::all).toList(),
            seed,
            tasks,
            warnings);
    return new Result(
        fitted, markers, calibrations, draws, Freedom.least(freedom), warnings, combined);
  }

  /** A cohort's rows. Those that are {@code large} are resampled through a subsample. */
  public record Sampled(ByGroup<Rows> rows, ByGroup<Freedom> freedom, boolean large) {}

  /**
   * Those of each estimator that has a posterior or is bootstrapped, about the estimates of each
   * marker. Adds what must be said of them.
   */
  public Map<Estimator, Draws> draws(
      Fitted fitted,
      Sampled sample,
      List<Map<Estimator, Estimates>> estimates,
      long seed,
      Tasks tasks,
      List<Problem> warnings) {
    Map<Estimator, Draws> draws = new LinkedHashMap<>();
    ByGroup<Rows> rows = sample.rows;
    Questions questions = estimates.get(0).values().iterator().next().questions();
    List<Estimator> estimators = fitted.model().estimators();
    List<Estimator> resampled =
        estimators.stream().filter(each -> !each.is(Estimator.Trait.POSTERIOR)).toList();
    if (resampling.isBootstrap() && !resampled.isEmpty()) {
      draws.putAll(
          new Bootstrap(this, fitted.only(resampled), rows, questions, sample.large, seed)
              .run(tasks, warnings));
    }
    for (Estimator each : estimators.stream().filter(Estimator.Trait.POSTERIOR).toList()) {
      CohortModel own = fitted.model().only(List.of(each));
      draws.put(each, Credible.of(own, rows.diseased(), questions, resampling, tasks, warnings));
    }
    draws.replaceAll(
        (estimator, drawn) ->
            new FewRows(
                    estimates.stream()
                        .map(marker -> requireNonNull(marker.get(estimator)))
                        .toList(),
                    rows.diseased(),
                    counting(sample),
                    drawn)
                .widened());
    if (analysis().isReference() && !draws.keySet().containsAll(estimators)) {
      OrderLimits limits =
          new OrderLimits(
              fitted.model(),
              questions.points(),
              rows.healthy(),
              counting(sample).healthy(),
              sample.freedom.healthy());
      estimators.forEach(
          each ->
              draws.computeIfAbsent(
                  each, own -> limits.of(requireNonNull(estimates.get(0).get(own)))));
    }
    return draws;
  }

  private ByGroup<Counting> counting(Sampled sample) {
    ByGroup<Double> shares = resampledShares(sample.rows, sample.large);
    return ByGroup.of(
        group ->
            sample
                .freedom
                .get(group)
                .counting(sample.rows.get(group).count(), shares.get(group), resampling.level()));
  }

  /** The share of each group's rows that a bootstrap works on. */
  ByGroup<Double> resampledShares(ByGroup<Rows> rows, boolean large) {
    double mean = (rows.healthy().count() + rows.diseased().count()) / 2.0;
    return rows.map(own -> design.clustered() || design.isSurvey() ? mean : (double) own.count())
        .map(size -> large ? Math.min(1, resampling.subsample() / size) : 1);
  }
}
