package io.robroc.inference;

import static java.util.Objects.requireNonNull;

import io.robroc.analysis.Analysis;
import io.robroc.analysis.AnalysisSettings;
import io.robroc.analysis.Cohort;
import io.robroc.analysis.CohortModel;
import io.robroc.analysis.CohortResult;
import io.robroc.analysis.ValueCheck;
import io.robroc.calibration.Calibration;
import io.robroc.calibration.CalibrationWarning;
import io.robroc.calibration.CrossValidation;
import io.robroc.choice.Choice;
import io.robroc.choice.ModelChoice;
import io.robroc.data.Block;
import io.robroc.data.RandomStreams;
import io.robroc.data.Role;
import io.robroc.data.Rows;
import io.robroc.data.Tasks;
import io.robroc.estimator.Estimator;
import io.robroc.estimator.Estimators;
import io.robroc.formula.Covariate;
import io.robroc.roc.ByGroup;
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
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An analysis, with any second marker, bootstrap and cross-validation; its rows have the roles for
 * those.
 *
 * @param censored whether a marker has values such as {@code <0.5}
 * @param level of its intervals, of either kind
 */
public record Study(
    Analysis analysis,
    @Nullable Analysis against,
    @Nullable Resampling resampling,
    @Nullable CrossValidation crossValidation,
    boolean censored,
    double level)
    implements Serializable {

  public Study(Analysis analysis, @Nullable Analysis against, @Nullable Resampling resampling) {
    this(
        analysis,
        against,
        resampling,
        resampling == null ? Settings.ofFlags(Map.of()).get(Resampling.LEVEL) : resampling.level());
  }

  public Study(
      Analysis analysis,
      @Nullable Analysis against,
      @Nullable Resampling resampling,
      double level) {
    this(analysis, against, resampling, null, false, level);
  }

  /** Computes all draws of a bootstrap, and any other tasks, here or elsewhere. */
  public interface Runner extends Tasks {
    Runner HERE = bootstrap -> bootstrap.run(0, bootstrap.draws());

    Draws run(Bootstrap bootstrap);
  }

  /**
   * What a study finds in a cohort.
   *
   * @param warnings of both markers and of the bootstrap
   */
  public record Result(
      CohortResult cohort,
      @Nullable CohortResult against,
      @Nullable Inference inference,
      Map<Estimator, Credible> credible,
      List<Choice> choices,
      Calibration calibration,
      List<Problem> warnings) {
    public CohortModel model() {
      return cohort.model();
    }

    /** The bootstrap, if the estimator took part in one. */
    public Optional<Inference> resampled(Estimator estimator) {
      return Optional.ofNullable(inference).filter(unused -> !estimator.hasPosterior());
    }

    /** The credible or the confidence limits; null if the estimator has neither. */
    public Inference.@Nullable Bounds interval(Estimator estimator, Quantity quantity, int index) {
      Credible own = credible.get(estimator);
      if (own != null) {
        return own.interval(quantity, index);
      }
      return inference == null ? null : inference.interval(estimator, quantity, index);
    }

    /** What is to be said of the draws of each Bayesian estimator, in sentences. */
    public List<String> describePosteriors() {
      return credible.values().stream().flatMap(each -> each.describe(model()).stream()).toList();
    }

    /** The AUC at an index of {@link CohortResult#auc}. */
    public Area auc(Estimator estimator, int index) {
      boolean adjusted = index == cohort.grid().size();
      Quantity quantity = adjusted ? Quantity.ADJUSTED_AUC : Quantity.AUC;
      return new Area(
          cohort.auc(estimator, index),
          interval(estimator, quantity, adjusted ? 0 : index),
          Double.NaN);
    }

    /** By how much that exceeds the second marker's. */
    public Area difference(Estimator estimator, int index) {
      return requireNonNull(inference).difference(estimator, index);
    }

    /** For each estimator, the difference in a comparison, and otherwise the AUC. */
    public List<Area> headline(int index) {
      return model().estimators().stream()
          .map(each -> against == null ? auc(each, index) : difference(each, index))
          .toList();
    }
  }

  public static Study read(Settings settings) {
    Analysis analysis = Analysis.read(settings);
    Optional<Analysis> against = Comparison.read(settings, analysis);
    boolean clustered = settings.has(Resampling.CLUSTER);
    if (analysis.isWeighted() && settings.has(CrossValidation.FOLDS)) {
      throw settings.error(
          CrossValidation.FOLDS, "it cannot take weights. Remove it, or --sample-weight.");
    }
    Credible.requireSuited(settings, analysis, against.isPresent(), clustered);
    Optional<Resampling> resampling = Resampling.read(settings, analysis, clustered);
    if (against.isPresent() && resampling.isEmpty()) {
      throw settings.error(Resampling.BOOTSTRAP, "a comparison needs draws. Use 1000.");
    }
    CrossValidation crossValidation =
        settings
            .find(CrossValidation.FOLDS)
            .map(folds -> new CrossValidation(folds, clustered, analysis.seed()))
            .orElse(null);
    return new Study(
        analysis,
        against.orElse(null),
        resampling.orElse(null),
        crossValidation,
        false,
        settings.get(Resampling.LEVEL));
  }

  /** The analysis of each marker. */
  public List<Analysis> markers() {
    return Stream.concat(Stream.of(analysis), Stream.ofNullable(against)).toList();
  }

  /** With what the input has shown; see {@link Resampling#units}. */
  public Study withInput(boolean foundCensored, List<Long> units) {
    return new Study(
        analysis,
        against,
        resampling == null ? null : resampling.withUnits(units),
        crossValidation,
        foundCensored,
        level);
  }

  /** See {@link ModelChoice}. */
  public ModelChoice choose(List<Covariate> covariates, ByGroup<Rows> rows, long seed) {
    CohortResult.requireBothGroups(rows);
    return ModelChoice.of(
        markers(),
        covariates,
        against == null ? List.of(rows) : List.of(rows, secondMarker(rows)),
        censored,
        seed);
  }

  /** With what was chosen. Its draws keep that, and estimate all else afresh. */
  public Study with(ModelChoice choice) {
    List<Analysis> chosen = choice.analyses();
    return new Study(
        chosen.get(0),
        against == null ? null : chosen.get(1),
        resampling,
        crossValidation,
        censored,
        level);
  }

  /** A subject's value in the role {@link Role#SUBJECT}. */
  public static double subjectCode(String id) {
    return RandomStreams.of(0, id.chars().asLongStream().toArray()).nextDouble();
  }

  public Study only(Estimator estimator) {
    return only(List.of(estimator));
  }

  Study only(List<Estimator> some) {
    return new Study(
        analysis.only(some), against == null ? null : against.only(some), resampling, level);
  }

  /** The estimators that its bootstrap refits; none without one. */
  public List<Estimator> resampled() {
    return analysis.estimators().stream()
        .filter(each -> resampling != null && !each.hasPosterior())
        .toList();
  }

  /** Whether any estimator gets intervals, which are work enough to be spread over tasks. */
  public boolean hasIntervals() {
    return resampling != null || analysis.hasPosterior();
  }

  /** What its credible limits are, in a sentence; empty if it has none. */
  public Optional<String> describeCredible() {
    return analysis.estimators().stream()
        .filter(Estimator::hasPosterior)
        .findFirst()
        .map(
            each ->
                String.format(
                    "The limits of %s are %s%% credible limits.",
                    each.name(), Decimals.brief(100 * level)));
  }

  /** See {@link ValueCheck}. */
  public void requireUsable(List<Covariate> covariates, Block values, IntFunction<String> locator) {
    ValueCheck.requireUsable(analysis, covariates, values, locator);
    if (against != null) {
      try {
        ValueCheck.requireUsable(against, covariates, secondMarker(values), locator);
      } catch (InputException e) {
        throw new InputException(e.problem().code(), forSecond(e.problem()));
      }
    }
  }

  /** Studies a cohort in memory. The order of its rows changes no bit of the result. */
  public Result run(Cohort cohort, Runner runner) {
    requireUsable(cohort.covariates(), cohort.values(), cohort.locator());
    return run(
        cohort.covariates(),
        ByGroup.of(group -> cohort.rows(group, analysis.scale().direction())),
        false,
        runner);
  }

  /** Studies usable rows. Those that are {@code large} are resampled through a subsample. */
  public Result run(List<Covariate> covariates, ByGroup<Rows> rows, boolean large, Runner runner) {
    Estimators.objectionToSize(
            analysis.estimators(), Math.max(rows.healthy().count(), rows.diseased().count()))
        .ifPresent(
            objection -> {
              throw new InputException("too_many_rows", objection);
            });
    ByGroup<Rows> plain = withoutFolds(rows);
    ModelChoice choice = choose(covariates, plain, analysis.seed());
    Study chosen = with(choice);
    CohortResult cohort = CohortResult.of(chosen.analysis, covariates, plain, runner);
    List<Problem> warnings = new ArrayList<>(cohort.warnings());
    Calibration calibration = calibrate(cohort.model(), rows, warnings, runner);
    CalibrationWarning.of(calibration, cohort.model()).ifPresent(warnings::add);
    CohortResult second = chosen.analyseSecond(cohort, plain, warnings);
    Bootstrap.Target target =
        new Bootstrap.Target(
            cohort.grid().points(), true, large, cohort.decision(), analysis.seed());
    Inference inference = null;
    if (resampling != null) {
      MarkerModels fits = new MarkerModels(cohort.model(), second == null ? null : second.model());
      inference = Bootstrap.infer(chosen, fits, plain, target, runner);
      warnings.addAll(inference.warnings(chosen.resampled()));
    }
    Map<Estimator, Credible> credible = new LinkedHashMap<>();
    for (Estimator estimator : cohort.model().estimators()) {
      if (estimator.hasPosterior()) {
        Credible own = Credible.of(cohort.model(), estimator, target, level, runner);
        own.addAdjusted(cohort.model(), plain.diseased());
        own.warning().ifPresent(warnings::add);
        credible.put(estimator, own);
      }
    }
    return new Result(cohort, second, inference, credible, choice.choices(), calibration, warnings);
  }

  private ByGroup<Rows> withoutFolds(ByGroup<Rows> rows) {
    return crossValidation == null
        ? rows
        : rows.map(own -> own.map(block -> block.without(Role.FOLD)));
  }

  private Calibration calibrate(
      CohortModel model, ByGroup<Rows> rows, List<Problem> warnings, Tasks tasks) {
    if (crossValidation == null) {
      return Calibration.of(model, rows.healthy(), resampling != null && resampling.clustered());
    }
    // The table is by estimator, so that alone is not chosen again.
    Study open =
        new Study(analysis.with(AnalysisSettings.ESTIMATOR, model.estimators()), null, null);
    return crossValidation.run(
        model,
        rows,
        seen -> {
          ByGroup<Rows> plain = withoutFolds(seen);
          Analysis chosen =
              open.choose(model.covariates(), plain, analysis.seed()).analyses().get(0);
          return CohortModel.fit(chosen, model.covariates(), plain, analysis.seed(), tasks);
        },
        warnings);
  }

  private @Nullable CohortResult analyseSecond(
      CohortResult cohort, ByGroup<Rows> rows, List<Problem> warnings) {
    List<Covariate> covariates = cohort.model().covariates();
    CohortResult second =
        against == null
            ? null
            : CohortResult.of(against, covariates, secondMarker(rows), Tasks.HERE);
    if (second != null) {
      analysis.estimators().forEach(each -> second.model().curves(each, cohort.grid().points()));
      String lead = "for " + Wording.quote(requireNonNull(against).formula().marker()) + ", ";
      second.warnings().stream()
          .filter(warning -> !cohort.warnings().contains(warning))
          .forEach(
              warning -> warnings.add(Problem.warning(warning.code(), lead + forSecond(warning))));
    }
    return second;
  }

  /** The rows with the second marker as their response. */
  static ByGroup<Rows> secondMarker(ByGroup<Rows> rows) {
    return rows.map(own -> own.map(Study::secondMarker));
  }

  static Block secondMarker(Block values) {
    return values.withResponse(values.get(Role.SECOND_MARKER));
  }

  /** A message with the flags of the second marker in place of those of the first. */
  private static String forSecond(Problem problem) {
    return problem.message().replaceAll("--(transform|direction|marker-shift)", "--against-$1");
  }
}
