package io.robroc.calibration;

import io.robroc.analysis.CohortModel;
import io.robroc.estimator.Estimator;
import io.robroc.roc.Group;
import io.robroc.settings.Decimals;
import io.robroc.settings.Problem;
import io.robroc.settings.Wording;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Says when the threshold for 5% clearly flags another share of the healthy, overall or in a
 * stratum.
 */
public final class CalibrationWarning {
  /** The chance of a warning, on each side, if every rate is right. */
  private static final double CHANCE = 0.005;

  /** A rate within this factor of the nominal one is near enough, however many rows show it. */
  static final double TOLERATED = 1.3;

  private CalibrationWarning() {}

  /** For the first estimator that calls for one, starting with the leading one. */
  public static Optional<Problem> of(Calibration calibration, CohortModel model) {
    return Stream.concat(
            Stream.of(Estimator.leading(model.estimators())), model.estimators().stream())
        .distinct()
        .flatMap(
            estimator ->
                worst(judged(calibration, estimator), estimator)
                    .map(rate -> warning(calibration, model, estimator, rate))
                    .stream())
        .findFirst();
  }

  private static List<Rate> judged(Calibration calibration, Estimator estimator) {
    return Stream.concat(
            calibration.of(estimator).stream().filter(rate -> rate.fpf() == Calibration.USUAL),
            calibration.outside(estimator).stream()
                .flatMap(own -> Stream.of(own.below(), own.above()))
                .filter(rate -> rate.fpf() > 0))
        .toList();
  }

  private static Optional<Rate> worst(List<Rate> rates, Estimator estimator) {
    return rates.stream()
        // Ties alone keep a coarse marker's threshold from reaching its rate.
        .filter(
            rate ->
                rate.flagged() > TOLERATED * rate.fpf()
                    || (rate.flagged() < rate.fpf() / TOLERATED
                        && !estimator.is(Estimator.Trait.RANKS_ONLY)))
        .filter(rate -> rate.tailChance() < CHANCE / (rate.isOverall() ? 1 : rates.size() - 1))
        .min(
            Comparator.comparing((Rate rate) -> !rate.isOverall())
                .thenComparingDouble(Rate::tailChance));
  }

  private static Problem warning(
      Calibration calibration, CohortModel model, Estimator estimator, Rate rate) {
    long rejected =
        model
            .fit(estimator)
            .residuals(Group.HEALTHY)
            .map(residuals -> residuals.distribution().rejected())
            .orElse(0L);
    boolean auto = model.analysis().isAuto();
    boolean ofLimits = model.analysis().isReference();
    String what =
        !ofLimits
            ? "threshold"
            : calibration.outside(estimator).stream().anyMatch(own -> own.above().equals(rate))
                ? "upper limit"
                : "lower limit";
    String advice;
    if (rate.isOverall() && rejected > 0 && rate.flagged() > rate.fpf()) {
      advice =
          "That counts the "
              + Decimals.grouped(rejected)
              + " that it rejects, so the "
              + (ofLimits ? "limit" : what)
              + " is right only if those are errors. Check them"
              + " in the outliers table"
              + (auto ? "." : "; if they are a long tail, use --auto.");
    } else {
      advice =
          (rejected > 0 && rate.flagged() > rate.fpf()
                  ? "That counts rejected rows too. If they are not the cause, the model"
                  : "The model")
              + " may lack curvature, a changing spread or a covariate. See the "
              + (ofLimits ? "verification" : "calibration")
              + " table, and "
              + (auto ? "try a richer --formula, or --by." : "try --auto.");
    }
    return Problem.warning(
        "miscalibrated",
        String.format(
            "the %s %s for %s flags %s of %s. %s",
            estimator.name(),
            what,
            Wording.percent(rate.fpf()),
            Wording.percent(rate.flagged()),
            rate.isOverall()
                ? "all " + calibration.rows()
                : "the " + calibration.rows() + " with " + Wording.printable(rate.stratum()),
            advice));
  }
}
