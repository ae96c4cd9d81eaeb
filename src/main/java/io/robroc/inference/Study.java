package io.robroc.inference;

import static java.util.Objects.requireNonNull;

import io.robroc.analysis.Analysis;
import io.robroc.analysis.Cohort;
import io.robroc.analysis.CohortModel;
import io.robroc.analysis.CohortResult;
import io.robroc.analysis.ValueCheck;
import io.robroc.data.Block;
import io.robroc.data.RandomStreams;
import io.robroc.data.Role;
import io.robroc.data.Rows;
import io.robroc.estimator.Estimator;
import io.robroc.formula.Covariate;
import io.robroc.roc.ByGroup;
import io.robroc.roc.Direction;
import io.robroc.roc.MarkerScale;
import io.robroc.roc.Transform;
import io.robroc.settings.InputException;
import io.robroc.settings.Parsers;
import io.robroc.settings.Problem;
import io.robroc.settings.Setting;
import io.robroc.settings.SettingGroup;
import io.robroc.settings.Settings;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** An analysis, with any second marker and any bootstrap; its rows have the roles for those. */
public record Study(Analysis analysis, @Nullable Analysis against, @Nullable Resampling resampling)
    implements Serializable {
  public static final SettingGroup COMPARISON = new SettingGroup();
  public static final Setting<String> AGAINST =
      COMPARISON
          .text("against", "COLUMN", "The second marker, which gets the same formula.")
          .required("hba1c");
  private static final Setting<Direction> AGAINST_DIRECTION =
      COMPARISON.of(
          "against-direction",
          "WAY",
          "Its direction. Default: that of the first.",
          text -> Parsers.choice(text, List.of(Direction.values()), Wording::label));
  private static final Setting<Transform> AGAINST_TRANSFORM =
      COMPARISON.of(
          "against-transform",
          "NAME",
          "Its transform. Default: that of the first.",
          Transform::parse);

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

  /** The second marker is treated as the first, unless the settings say otherwise. */
  public static Study read(Settings settings) {
    Analysis analysis = Analysis.read(settings);
    MarkerScale scale =
        new MarkerScale(
            settings.find(AGAINST_TRANSFORM).orElse(analysis.scale().transform()),
            settings.find(AGAINST_DIRECTION).orElse(analysis.scale().direction()));
    Optional<Analysis> against =
        settings
            .find(AGAINST, analysis.formula()::withMarker)
            .map(formula -> analysis.with(formula).with(scale));
    Optional<Resampling> resampling = Resampling.read(settings, settings.has(Resampling.CLUSTER));
    if (against.isPresent() && resampling.isEmpty()) {
      throw settings.error(Resampling.BOOTSTRAP, "a comparison needs draws. Use 1000.");
    }
    return new Study(analysis, against.orElse(null), resampling.orElse(null));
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
        ByGroup.of(group -> cohort.rows(group, analysis.scale())),
        false,
        runner);
  }

  /** Studies usable rows. Those that are {@code large} are resampled through a subsample. */
  public Result run(List<Covariate> covariates, ByGroup<Rows> rows, boolean large, Runner runner) {
    CohortResult cohort = CohortResult.of(analysis, covariates, rows);
    List<Problem> warnings = new ArrayList<>(cohort.warnings());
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
    if (resampling == null) {
      return new Result(cohort, second, null, warnings);
    }
    MarkerModels fits = new MarkerModels(cohort.model(), second == null ? null : second.model());
    Bootstrap.Target target =
        new Bootstrap.Target(cohort.grid().points(), true, large, analysis.seed());
    Inference inference = Bootstrap.infer(this, fits, rows, target, runner);
    warnings.addAll(inference.warnings(cohort.model().estimators()));
    return new Result(cohort, second, inference, warnings);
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
    return problem.message().replaceAll("--(transform|direction)", "--against-$1");
  }
}
