package io.robroc.calibration;

import io.robroc.analysis.CohortModel;
import io.robroc.distribution.QuantileRule;
import io.robroc.estimator.Estimator;
import io.robroc.estimator.Residuals;
import io.robroc.roc.Group;
import io.robroc.sampling.Bounds;
import io.robroc.settings.Wording;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * Whether one estimator's thresholds flag their nominal share of a new cohort's healthy; or its
 * lower limits, which flag those {@code below}.
 */
record RateVerdict(CohortModel model, Estimator estimator, boolean below) {
  /** The chances of a false alarm over all fractions: for all rows, and for any stratum. */
  private static final double OVERALL = 0.03;

  private static final double IN_STRATA = 0.01;

  /**
   * A threshold from n rows varies as a share of n / this rows does, since its regression varies
   * too.
   */
  private static final double ESTIMATED = 1.5;

  /**
   * Takes the rates of each stratum at so many fractions. Any may fail; the usual one must hold.
   */
  Verdict of(List<Rate> rates, int fractions) {
    Optional<Rate> miss = gravestMiss(rates, fractions);
    Rate rate =
        miss.orElse(
            rates.stream()
                .filter(Rate::isOverall)
                .min(Comparator.comparingDouble(each -> Math.abs(each.fpf() - Calibration.USUAL)))
                .orElseThrow());
    Bounds expected = expected(rate.fpf());
    Bounds range = new Bounds(expected.lower() / 2, expected.upper() + rate.fpf()).asFractions();
    Verdict.Outcome outcome =
        miss.isPresent() ? Verdict.Outcome.FAILS : Verdict.judge(rate.bounds(), range);
    String figure =
        String.format(
            "The %s one for %s flags %s (%s) of the healthy%s here",
            estimator.name(),
            Wording.percent(rate.fpf()),
            Wording.percent(rate.flagged()),
            percents(rate.bounds()),
            rate.isOverall() ? "" : " with " + Wording.printable(rate.stratum()));
    String needed =
        ", and a pass needs limits within "
            + percents(range)
            + (expected.upper() > CalibrationWarning.TOLERATED * rate.fpf()
                ? ". That allows for outliers: with them it flagged "
                    + Wording.percent(expected.upper())
                    + " of the model's own healthy."
                : ".");
    return new Verdict(
        outcome,
        switch (outcome) {
          case HOLDS -> "The thresholds carry over. " + figure + needed;
          case CANNOT_TELL ->
              "These rows cannot tell whether the thresholds carry over. " + figure + needed;
          case FAILS -> "The thresholds do not carry over. " + figure + ".";
        });
  }

  /** Among the rates that the uncertainty of both cohorts does not explain. */
  Optional<Rate> gravestMiss(List<Rate> rates, int fractions) {
    // Coefficients use up rows, and weights waste some.
    double fitted =
        Math.max(
                1,
                model.effectiveRows(estimator, Group.HEALTHY)
                    - 2.0 * model.healthy().design().terms().size())
            / ESTIMATED;
    double all = (double) rates.get(0).rows();
    ToDoubleFunction<Rate> chance =
        rate -> {
          Bounds range = expected(rate.fpf());
          double expected = Math.max(range.lower(), Math.min(range.upper(), rate.flagged()));
          if (rate.flagged() <= CalibrationWarning.TOLERATED * expected
              && rate.flagged() >= expected / CalibrationWarning.TOLERATED) {
            return 1;
          }
          // The threshold was itself found from rows, and the two variances add.
          double tail =
              rate.tailChance(
                  expected,
                  1 / (1 / rate.independentRows() + all / (fitted * (double) rate.rows())));
          // Reference limits share the chance between their two sides.
          return (model.analysis().isReference() ? 4 : 2)
              * tail
              * (rate.isOverall() ? fractions / OVERALL : (rates.size() - fractions) / IN_STRATA);
        };
    return rates.stream()
        .filter(rate -> chance.applyAsDouble(rate) < 1)
        .min(Comparator.comparing((Rate rate) -> !rate.isOverall()).thenComparingDouble(chance));
  }

  /** Ties keep a rate below the nominal one, and the outliers that the model met may raise it. */
  private Bounds expected(double fpf) {
    double whenFitted =
        model
            .fit(estimator)
            .residuals(Group.HEALTHY)
            .map(Residuals::distribution)
            .map(
                law ->
                    below
                        ? 1
                            - law.unweighted()
                                .shareAbove(
                                    Math.nextDown(
                                        law.weighted().quantile(fpf, QuantileRule.INVERSE)))
                        : law.unweighted()
                            .shareAbove(law.weighted().upperQuantile(fpf, QuantileRule.INVERSE)))
            .orElse(fpf);
    return new Bounds(
        estimator.is(Estimator.Trait.RANKS_ONLY) ? 0 : fpf, Math.max(fpf, whenFitted));
  }

  private static String percents(Bounds limits) {
    return Wording.percent(limits.lower()) + " to " + Wording.percent(limits.upper());
  }
}
