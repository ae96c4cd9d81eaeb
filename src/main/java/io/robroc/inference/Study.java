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
import io.robroc.estimator.Estimator;
import io.robroc.formula.Covariate;
import io.robroc.roc.ByGroup;
import io.robroc.settings.InputException;
import io.robroc.settings.Problem;
import io.robroc.settings.Settings;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An analysis, with any second marker, bootstrap and cross-validation; its rows have the roles for
 * those.
 *
 * @param censored whether a marker has values such as {@code <0.5}
 */
public record Study(
    Analysis analysis,
    @Nullable Analysis against,
    @Nullable Resampling resampling,
    @Nullable CrossValidation crossValidation,
    boolean censored)
    implements Serializable {

  public Study(Analysis analysis, @Nullable Analysis against, @Nullable Resampling resampling) {
    this(analysis, against, resampling, null, false);
  }

  /** Computes all draws of a bootstrap, here or elsewhere. */
  public interface Runner {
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
      List<Choice> choices,
      Calibration calibration,
      List<Problem> warnings) {
    public CohortModel model() {
      return cohort.model();
    }

    /** The AUC at an index of {@link CohortResult#auc}. */
    public Area auc(Estimator estimator, int index) {
      boolean adjusted = index == cohort.grid().size();
      Quantity quantity = adjusted ? Quantity.ADJUSTED_AUC : Quantity.AUC;
      return new Area(
          cohort.auc(estimator, index),
          inference == null ? null : inference.interval(estimator, quantity, adjusted ? 0 : index),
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
    Optional<Resampling> resampling = Resampling.read(settings, clustered);
    if (against.isPresent() && resampling.isEmpty()) {
      throw settings.error(Resampling.BOOTSTRAP, "a comparison needs draws. Use 1000.");
    }
    CrossValidation crossValidation =
        settings
            .find(CrossValidation.FOLDS)
            .map(folds -> new CrossValidation(folds, clustered, analysis.seed()))
            .orElse(null);
    return new Study(
        analysis, against.orElse(null), resampling.orElse(null), crossValidation, false);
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
        foundCensored);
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
        censored);
  }

  /** A subject's value in the role {@link Role#SUBJECT}. */
  public static double subjectCode(String id) {
    return RandomStreams.of(0, id.chars().asLongStream().toArray()).nextDouble();
  }

  public Study only(Estimator estimator) {
    return new Study(
        analysis.only(estimator), against == null ? null : against.only(estimator), resampling);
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
    ByGroup<Rows> plain = withoutFolds(rows);
    ModelChoice choice = choose(covariates, plain, analysis.seed());
    Study chosen = with(choice);
    CohortResult cohort = CohortResult.of(chosen.analysis, covariates, plain);
    List<Problem> warnings = new ArrayList<>(cohort.warnings());
    Calibration calibration = calibrate(cohort.model(), rows, warnings);
    CalibrationWarning.of(calibration, cohort.model()).ifPresent(warnings::add);
    CohortResult second = chosen.analyseSecond(cohort, plain, warnings);
    Inference inference = null;
    if (resampling != null) {
      MarkerModels fits = new MarkerModels(cohort.model(), second == null ? null : second.model());
      Bootstrap.Target target =
          new Bootstrap.Target(
              cohort.grid().points(), true, large, cohort.decision(), analysis.seed());
      inference = Bootstrap.infer(chosen, fits, plain, target, runner);
      warnings.addAll(inference.warnings(cohort.model().estimators()));
    }
    return new Result(cohort, second, inference, choice.choices(), calibration, warnings);
  }

  private ByGroup<Rows> withoutFolds(ByGroup<Rows> rows) {
    return crossValidation == null
        ? rows
        : rows.map(own -> own.map(block -> block.without(Role.FOLD)));
  }

  private Calibration calibrate(CohortModel model, ByGroup<Rows> rows, List<Problem> warnings) {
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
          return CohortModel.fit(chosen, model.covariates(), plain, analysis.seed());
        },
        warnings);
  }

  private @Nullable CohortResult analyseSecond(
      CohortResult cohort, ByGroup<Rows> rows, List<Problem> warnings) {
    List<Covariate> covariates = cohort.model().covariates();
    CohortResult second =
        against == null ? null : CohortResult.of(against, covariates, secondMarker(rows));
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
