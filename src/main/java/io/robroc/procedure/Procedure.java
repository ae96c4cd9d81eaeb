package io.robroc.procedure;

import io.robroc.analysis.Analysis;
import io.robroc.analysis.AnalysisSettings;
import io.robroc.analysis.CohortModel;
import io.robroc.analysis.CohortResult;
import io.robroc.analysis.ValueCheck;
import io.robroc.choice.ModelChoice;
import io.robroc.data.Block;
import io.robroc.data.Role;
import io.robroc.data.Rows;
import io.robroc.data.Tasks;
import io.robroc.estimator.Estimator;
import io.robroc.formula.Covariate;
import io.robroc.roc.ByGroup;
import io.robroc.settings.InputException;
import io.robroc.settings.Problem;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * From rows to fitted models: chooses what is open, transforms each marker and fits it. The whole
 * sample, each fold and each replication go this way.
 *
 * @param markers the analysis of the response, and of any {@link Role#SECOND_MARKER}
 * @param limits of each marker, if any has values such as {@code <0.5}
 */
public record Procedure(List<Analysis> markers, List<DetectionLimits> limits)
    implements Serializable {
  public Procedure(List<Analysis> markers) {
    this(markers, List.of());
  }

  /** The rows with the values beyond each limit made one. Adds what must be said of that. */
  public ByGroup<Rows> withinLimits(ByGroup<Rows> all, List<Problem> warnings) {
    ByGroup<Rows> rows = all;
    for (int marker = 0; marker < limits.size(); marker++) {
      DetectionLimits own = limits.get(marker);
      if (!own.equals(DetectionLimits.NONE)) {
        warnings.add(own.warning(markers.get(marker).formula().marker(), ofMarker(marker, rows)));
        Rows.Mapping tie =
            marker == 0
                ? block -> own.range().tie(block)
                : block ->
                    block.with(Role.SECOND_MARKER, own.range().tie(block.get(Role.SECOND_MARKER)));
        rows = rows.map(some -> some.map(tie));
      }
    }
    return rows;
  }

  public Procedure only(List<Estimator> some) {
    return change(analysis -> analysis.only(some));
  }

  /** With the estimators no longer open to choice. */
  public Procedure with(List<Estimator> estimators) {
    return change(analysis -> analysis.with(AnalysisSettings.ESTIMATOR, estimators));
  }

  /** See {@link ValueCheck}. */
  public void requireUsable(List<Covariate> covariates, Block values, IntFunction<String> locator) {
    for (int marker = 0; marker < markers.size(); marker++) {
      try {
        ValueCheck.requireUsable(
            markers.get(marker), covariates, ofMarker(marker, values), locator);
      } catch (InputException e) {
        throw marker == 0 ? e : new InputException(e.problem().code(), forSecond(e.problem()));
      }
    }
  }

  /** Fits usable rows. */
  public Fitted fit(List<Covariate> covariates, ByGroup<Rows> rows, long seed, Tasks tasks) {
    CohortResult.requireBothGroups(rows);
    List<ByGroup<Rows>> each =
        IntStream.range(0, markers.size()).mapToObj(marker -> ofMarker(marker, rows)).toList();
    boolean censored = !limits.stream().allMatch(DetectionLimits.NONE::equals);
    ModelChoice choice = ModelChoice.of(markers, covariates, each, censored, seed);
    return new Fitted(
        new Procedure(choice.analyses()),
        IntStream.range(0, markers.size())
            .mapToObj(
                marker ->
                    CohortModel.fit(
                            choice.analyses().get(marker),
                            covariates,
                            each.get(marker),
                            seed,
                            tasks)
                        .with(
                            (limits.isEmpty() ? DetectionLimits.NONE : limits.get(marker)).range()))
            .toList(),
        choice.choices());
  }

  /** The rows as the fit of one marker sees them. */
  public static Rows ofMarker(int marker, Rows rows) {
    Rows plain = rows.without(Role.FOLD).without(Role.STRATUM);
    return marker == 0 ? plain : plain.map(block -> ofMarker(marker, block));
  }

  public static ByGroup<Rows> ofMarker(int marker, ByGroup<Rows> rows) {
    return rows.map(own -> ofMarker(marker, own));
  }

  /** A warning about the second marker, which names it. */
  public Problem ofSecond(Problem warning) {
    return Problem.warning(
        warning.code(),
        "for " + Wording.quote(markers.get(1).formula().marker()) + ", " + forSecond(warning));
  }

  public static Block ofMarker(int marker, Block values) {
    return marker == 0 ? values : values.withResponse(values.get(Role.SECOND_MARKER));
  }

  /** A message with the flags and tables of the second marker in place of those of the first. */
  private static String forSecond(Problem problem) {
    return problem
        .message()
        .replaceAll("--(transform|direction|marker-shift)", "--against-$1")
        .replace("outliers table", "outliers_against table");
  }

  private Procedure change(UnaryOperator<Analysis> change) {
    return new Procedure(markers.stream().map(change).toList(), limits);
  }
}
