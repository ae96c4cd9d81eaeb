package io.robroc.calibration;

import io.robroc.analysis.Centiles;
import io.robroc.analysis.CohortModel;
import io.robroc.analysis.MeasuredRange;
import io.robroc.data.Role;
import io.robroc.data.Rows;
import io.robroc.estimator.Estimator;
import io.robroc.roc.Placements;
import io.robroc.sampling.DesignMean;
import io.robroc.sampling.Freedom;
import io.robroc.settings.Decimals;
import io.robroc.settings.Problem;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * How one estimator's reference limits do on healthy rows that its model has never seen. Those of
 * all rows come first.
 */
public record Verification(Estimator estimator, List<Outside> strata, Verdict verdict)
    implements Serializable {

  /**
   * CLSI's guideline EP28 takes so many people, and passes a 95% interval that so many lie outside.
   */
  private static final int PEOPLE = 20;

  private static final int ALLOWED = 2;

  /** Takes {@link Validation#scorable} rows. */
  public static Verification of(
      CohortModel model, Estimator estimator, Rows healthy, Freedom freedom, double level) {
    Strata parts = new Strata(model, healthy);
    List<Outside> strata =
        FlagCounts.of(model, estimator, parts, new double[0], healthy)
            .outside(parts.labels(), freedom, level);
    Outside all = strata.get(0);
    boolean byGuideline =
        all.both().rows() == PEOPLE
            && Math.abs(all.both().fpf() - 0.05) < 1e-9
            && !healthy.has(Role.WEIGHT)
            && !healthy.has(Role.SUBJECT);
    Verdict verdict =
        byGuideline ? ofTwenty(estimator, all.low() + all.high()) : ofAny(model, estimator, strata);
    double hidden = hidden(model, estimator, healthy);
    if (verdict.outcome() == Verdict.Outcome.HOLDS
        && all.both().flagged() + hidden > 2 * all.both().fpf() + 1e-9) {
      verdict =
          new Verdict(
              Verdict.Outcome.CANNOT_TELL,
              "These rows cannot tell whether the limits carry over. For "
                  + Wording.percent(hidden)
                  + " of the healthy, the value and its limit both lie beyond what the model"
                  + " measured.");
    }
    return new Verification(estimator, strata, verdict);
  }

  /** The share of the rows whose side is not known. */
  private static double hidden(CohortModel model, Estimator estimator, Rows healthy) {
    Rows.Values isHidden =
        block -> {
          Centiles centiles = model.analysis().centiles();
          Placements rows = model.fit(estimator).place(block, centiles.fpfs());
          return IntStream.range(0, block.size())
              .mapToDouble(row -> centiles.isHidden(rows, row, model.measured()) ? 1 : 0)
              .toArray();
        };
    return model.measured().equals(MeasuredRange.ALL)
        ? 0
        : DesignMean.of(healthy, isHidden).value();
  }

  private static Verdict ofTwenty(Estimator estimator, long outside) {
    String figure =
        String.format(
            "%s of 20 people lie outside the %s ones, and CLSI EP28 allows %s.",
            outside, estimator.name(), ALLOWED);
    if (outside <= ALLOWED) {
      return new Verdict(
          Verdict.Outcome.HOLDS,
          "The limits are verified: " + figure + " So few cannot show limits that are too wide.");
    }
    return outside <= 2 * ALLOWED
        ? new Verdict(
            Verdict.Outcome.CANNOT_TELL,
            "The limits are not yet verified: " + figure + " It asks for 20 others.")
        : new Verdict(Verdict.Outcome.FAILS, "The limits do not carry over: " + figure);
  }

  /**
   * As in the guideline, a pass allows twice the nominal share, among rows enough to expect one
   * outside.
   */
  private static Verdict ofAny(CohortModel model, Estimator estimator, List<Outside> strata) {
    for (boolean below : new boolean[] {false, true}) {
      List<Rate> rates =
          strata.stream()
              .map(below ? Outside::below : Outside::above)
              .filter(rate -> rate.fpf() > 0)
              .toList();
      Rate miss =
          rates.isEmpty()
              ? null
              : new RateVerdict(model, estimator, below).gravestMiss(rates, 1).orElse(null);
      if (miss != null) {
        return new Verdict(
            Verdict.Outcome.FAILS,
            "The limits do not carry over. "
                + describe(miss, (below ? "below" : "above"), estimator)
                + ".");
      }
    }
    Rate all = strata.get(0).both();
    double fewest = Math.ceil(1 / all.fpf() - 1e-9);
    boolean holds = all.independentRows() >= fewest - 1e-6 && all.flagged() <= 2 * all.fpf() + 1e-9;
    return new Verdict(
        holds ? Verdict.Outcome.HOLDS : Verdict.Outcome.CANNOT_TELL,
        String.format(
            "%s %s; a pass needs at most %s, among %s people or more.",
            holds
                ? "The limits are verified."
                : "These rows cannot tell whether the limits carry over.",
            describe(all, "outside", estimator),
            Wording.percent(2 * all.fpf()),
            Decimals.exact(fewest)));
  }

  private static String describe(Rate rate, String side, Estimator estimator) {
    return String.format(
        "Of the healthy%s, %s (%s to %s) lie %s the %s ones, where %s should",
        rate.isOverall() ? "" : " with " + Wording.printable(rate.stratum()),
        Wording.percent(rate.flagged()),
        Wording.percent(rate.bounds().lower()),
        Wording.percent(rate.bounds().upper()),
        side,
        estimator.name(),
        Wording.percent(rate.fpf()));
  }

  public Optional<Problem> warning() {
    return verdict.warning(
        "not_transportable",
        "The assay or the population differs from the model's. Set limits from local data before"
            + " using them.");
  }
}
