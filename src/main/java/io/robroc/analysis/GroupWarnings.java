package io.robroc.analysis;

import io.robroc.data.Rows;
import io.robroc.distribution.BulkSkewness;
import io.robroc.distribution.ReferenceLaw;
import io.robroc.distribution.Rejection;
import io.robroc.distribution.ResidualDistribution;
import io.robroc.estimator.Estimator;
import io.robroc.estimator.ResidualSettings;
import io.robroc.estimator.Residuals;
import io.robroc.formula.Covariate;
import io.robroc.roc.Direction;
import io.robroc.roc.Group;
import io.robroc.roc.MarkerScale;
import io.robroc.roc.Transform;
import io.robroc.settings.Decimals;
import io.robroc.settings.Problem;
import io.robroc.settings.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What makes one group's fit doubtful. */
final class GroupWarnings {
  private static final int SMALL_GROUP = 20;
  private static final int ROWS_PER_COEFFICIENT = 5;
  private static final double MANY_REJECTED = 0.25;

  private static final double HEAVY_ROW = 0.25;

  private final CohortModel cohort;
  private final Group group;
  private final GroupDesign model;
  private final String name;
  private final List<Problem> warnings = new ArrayList<>();

  private GroupWarnings(CohortModel cohort, Group group) {
    this.cohort = cohort;
    this.group = group;
    model = cohort.group(group);
    name = "the " + Wording.label(group) + " group";
  }

  static List<Problem> of(CohortModel cohort, Analysis asked, Group group, Rows rows) {
    GroupWarnings checks = new GroupWarnings(cohort, group);
    checks.size();
    checks.convergence();
    checks.levels();
    checks.weights();
    checks.warnings.addAll(FarCovariates.of(cohort, group, rows));
    boolean coarse = checks.ties(rows);
    cohort
        .screened(group)
        .ifPresent(
            residuals -> {
              if (!coarse) {
                checks.skew(asked, residuals.distribution());
              }
              checks.rejections(residuals, rows.map(cohort.analysis().scale()));
            });
    return checks.warnings;
  }

  private void size() {
    long rows = model.summary().count();
    int advised = Math.max(SMALL_GROUP, ROWS_PER_COEFFICIENT * model.design().terms().size());
    if (rows < advised) {
      warn(
          "small_group",
          String.format(
              "%s has only %s, so its curves and thresholds are unreliable. This formula calls for"
                  + " at least %s.",
              name, Wording.count(rows, "row"), advised));
    }
  }

  private void weights() {
    if (model.summary().heaviestShare() > HEAVY_ROW && model.summary().count() >= SMALL_GROUP) {
      warn("heavy_row", Causes.heavyRow(model.summary(), group));
    }
  }

  private boolean ties(Rows rows) {
    Analysis analysis = cohort.analysis();
    // Without covariates no value is moved, and the plain distribution is right as it is.
    boolean atRisk =
        cohort.rejecting().isPresent()
            || analysis.hasPosterior()
            || (!cohort.covariates().isEmpty()
                && !analysis.estimators().stream().allMatch(Estimator.Trait.RANKS_ONLY));
    Optional<String> ties = atRisk ? Ties.of(rows, group, analysis.seed()) : Optional.empty();
    ties.ifPresent(
        why ->
            warn(
                "coarse_marker",
                why
                    + ". Ties do not move with the covariates as a model of mean and scale assumes,"
                    + " so its curves can be far off. Use --estimator ordinal, which --auto"
                    + " chooses."));
    return ties.isPresent();
  }

  private void convergence() {
    cohort.fits().entrySet().stream()
        .filter(fit -> !fit.getValue().convergence(group).converged())
        .forEach(
            fit ->
                warn(
                    "not_converged",
                    String.format(
                        "the %s fit of %s did not converge, so its results are unreliable. Try a"
                            + " simpler --formula.",
                        fit.getKey().name(), name)));
  }

  private void levels() {
    GroupSummary own = model.summary();
    GroupSummary other = cohort.group(group.other()).summary();
    warnOfLevels(
        "level_in_one_group",
        (j, level) ->
            other.levelCount(j, level) == 0 && cohort.group(group.other()).design().uses(j),
        "only in "
            + name
            + ". Such a level gets no curve and stays out of the adjusted curve; merge it with"
            + " another to include it.");
    warnOfLevels(
        "small_level",
        (j, level) ->
            own.levelCount(j, level) < ROWS_PER_COEFFICIENT && cohort.commonLevels(j).get(level),
        String.format(
            "in fewer than %s rows of %s, so the curves there are unreliable. Merge rare levels"
                + " with others.",
            ROWS_PER_COEFFICIENT, name));
  }

  private void skew(Analysis asked, ResidualDistribution residuals) {
    BulkSkewness skewness = BulkSkewness.of(residuals.tally());
    ReferenceLaw reference = cohort.analysis().settings().get(ResidualSettings.REFERENCE);
    if (skewness.isClear() && !reference.equals(ReferenceLaw.FITTED)) {
      MarkerScale scale = cohort.analysis().scale();
      boolean highValues = (skewness.value() > 0) == (scale.direction() == Direction.HIGHER);
      warn(
          "skewed",
          String.format(
              "the residuals of %s are skewed towards %s values (L-skewness %s). The robust cut-off"
                  + " can take a long tail for outliers and flatter the marker; it rejected %s of"
                  + " %s. Try %s%s, and see the calibration table.",
              name,
              highValues ? "high" : "low",
              Decimals.fixed(Math.abs(skewness.value()), 2),
              residuals.rejected(),
              Wording.count(model.summary().count(), "row"),
              asked.isAuto() ? "--reference fitted or " : "--auto, or ",
              remedy(asked, highValues)));
    }
  }

  /** The first that is still open of a transform, separate tails and a heavy-tailed reference. */
  private String remedy(Analysis asked, boolean highValues) {
    Transform transform = asked.scale().transform();
    Rejection rejection = ResidualSettings.rejection(asked.settings());
    if (cohort.isPositive()
        && !transform.equals(Transform.AUTO)
        && rejection.tails() == Rejection.Tails.BOTH) {
      return "--transform "
          + nextTransform(transform.power(), highValues)
          + (asked.formula().isLinear() ? " or --transform auto" : "");
    }
    if (rejection.tails() == Rejection.Tails.BOTH) {
      return "--tails separate";
    }
    return rejection.cutoff().reference().equals(ReferenceLaw.NORMAL)
        ? "--reference t:3"
        : "--estimator hybrid";
  }

  /** One step along the ladder of powers. */
  private static String nextTransform(double power, boolean down) {
    if (down && power > 0 && power <= 1) {
      return "log";
    }
    double next = power + (down ? -1 : 1) * (Math.abs(power) < 1 ? 0.5 : 1);
    return next == 0 ? "log" : next == 1 ? "none" : "power:" + Decimals.brief(next);
  }

  private void rejections(Residuals residuals, Rows rows) {
    long rejected = residuals.distribution().rejected();
    String estimator = cohort.rejecting().orElseThrow().name();
    GroupSummary all = model.summary();
    if (rejected > MANY_REJECTED * all.count()) {
      warn(
          "many_rejected",
          String.format(
              "the %s fit rejects %s of the %s rows of %s. Look in the outliers table for a"
                  + " subgroup that --formula lacks, or try --auto.",
              estimator, rejected, all.count(), name));
    }
    List<Covariate> covariates = cohort.covariates();
    if (rejected > 0 && covariates.stream().anyMatch(Covariate::isFactor)) {

      GroupSummary out =
          rows.fold(() -> new RejectedSummary(residuals, new GroupSummary(covariates))).summary();
      warnOfLevels(
          "level_mostly_rejected",
          (j, level) -> 2 * out.levelCount(j, level) >= all.levelCount(j, level),
          String.format(
              "in %s with half or more of the level's rows rejected, so the %s curves there are"
                  + " unreliable. Check those rows in the outliers table, or fit the level apart"
                  + " with --by.",
              name, estimator));
    }
  }

  private interface LevelTest {
    boolean holds(int covariate, int level);
  }

  private void warnOfLevels(String code, LevelTest test, String rest) {
    for (int j = 0; j < cohort.covariates().size(); j++) {
      int index = j;
      Covariate factor = cohort.covariates().get(j);
      List<String> levels =
          model.summary().levels(j).stream()
              .filter(level -> test.holds(index, level))
              .mapToObj(factor::describe)
              .toList();
      if (!levels.isEmpty() && model.design().uses(j)) {
        String has = levels.size() == 1 ? " has the level " : " has the levels ";
        warn(code, Wording.quote(factor.name()) + has + Wording.list(levels) + " " + rest);
      }
    }
  }

  private void warn(String code, String message) {
    warnings.add(Problem.warning(code, message));
  }
}
