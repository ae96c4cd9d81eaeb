package io.robroc.calibration;

import io.robroc.analysis.CohortModel;
import io.robroc.analysis.Scorer;
import io.robroc.data.ExactRegion;
import io.robroc.data.Rows;
import io.robroc.distribution.QuantileRule;
import io.robroc.distribution.WeightedEcdf;
import io.robroc.estimator.Estimator;
import io.robroc.estimator.Residuals;
import io.robroc.roc.ByGroup;
import io.robroc.roc.Group;
import io.robroc.roc.Placements;
import io.robroc.sampling.Bounds;
import io.robroc.sampling.DesignMean;
import io.robroc.sampling.Freedom;
import io.robroc.settings.Problem;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * How one estimator's thresholds do on labelled rows that its model has never seen. The model is
 * held as it is, so all intervals are those of the new rows alone.
 *
 * @param healthy the flagged share of each stratum, at each fraction
 * @param diseased that of all the diseased, at each fraction
 * @param auc the mean share of the model's healthy that a diseased row lies beyond
 * @param localAuc the same, of the new healthy rows
 * @param misses the healthy rates that the model's own uncertainty does not explain, the gravest
 *     first
 */
public record Validation(
    Estimator estimator,
    List<Rate> healthy,
    List<Rate> diseased,
    Validation.Share auc,
    Validation.Share localAuc,
    List<Rate> misses)
    implements Serializable {
  /** The chances of a false alarm over all fractions: for all rows, and for any stratum. */
  private static final double OVERALL = 0.03;

  private static final double IN_STRATA = 0.01;

  /**
   * A threshold from n rows varies as a share of n / this rows does, since its regression varies
   * too.
   */
  private static final double ESTIMATED = 1.5;

  /** An AUC with its limits, which are normal on the logit scale. */
  public record Share(double value, Bounds bounds) implements Serializable {
    /** The first of some means that its error is the sum of. */
    static Share of(double reach, DesignMean... means) {
      double value = means[0].value();
      double odds = value / (1 - value);
      double factor =
          Math.exp(reach * Math.sqrt(DesignMean.variance(List.of(means))) / (value * (1 - value)));
      return new Share(value, new Bounds(odds / (odds + factor), odds / (odds + 1 / factor)));
    }
  }

  /** Whether the model can score each row, as 1 or 0. */
  public static Rows.Values scorable(CohortModel model, Estimator estimator) {
    return block -> {
      boolean[] finite = new boolean[block.size()];
      IntStream.range(0, finite.length)
          .forEach(
              row -> finite[row] = Arrays.stream(block.row(row)).noneMatch(Double::isInfinite));
      Scorer.Result[] scores = new Scorer(model, estimator, Calibration.USUAL).place(block);
      return IntStream.range(0, scores.length)
          .mapToDouble(row -> finite[row] && scores[row] instanceof Scorer.Score ? 1 : 0)
          .toArray();
    };
  }

  /** Takes {@link #scorable} rows of both groups, and ascending fractions. */
  public static Validation of(
      CohortModel model,
      Estimator estimator,
      ByGroup<Rows> rows,
      double[] fpfs,
      ByGroup<Freedom> freedom,
      double level) {
    Strata strata = new Strata(model, rows.healthy());
    ByGroup<List<Rate>> rates =
        ByGroup.together(
            rows.healthy(),
            group ->
                FlagCounts.of(model, estimator, strata, fpfs, rows.get(group))
                    .rates(strata.labels(), freedom.get(group), level));
    Rows.Values beyond =
        block -> {
          Placements placements =
              model.fit(estimator).place(model.analysis().scale().apply(block), fpfs);
          return IntStream.range(0, block.size())
              .mapToDouble(row -> 1 - placements.midPlacement(row))
              .toArray();
        };
    ByGroup<WeightedEcdf> laws =
        ByGroup.together(
            rows.healthy(),
            group -> WeightedEcdf.of(rows.get(group).tally(beyond, ExactRegion.NONE), share -> 1));
    // DeLong's components: each group's rows against all of the other.
    DesignMean ofDiseased =
        DesignMean.of(
            rows.diseased(), beyond.then(share -> 1 - laws.healthy().midShareAbove(share, 0)));
    DesignMean ofHealthy =
        DesignMean.of(
            rows.healthy(), beyond.then(share -> laws.diseased().midShareAbove(share, 0)));
    return new Validation(
        estimator,
        rates.healthy(),
        rates.diseased().stream().filter(Rate::isOverall).toList(),
        Share.of(freedom.diseased().reach(level), DesignMean.of(rows.diseased(), beyond)),
        Share.of(Freedom.least(freedom).reach(level), ofDiseased, ofHealthy),
        misses(model, estimator, rates.healthy(), fpfs.length));
  }

  private static List<Rate> misses(
      CohortModel model, Estimator estimator, List<Rate> rates, int fractions) {
    // Coefficients use up rows, and weights waste some.
    double fitted =
        Math.max(1, effectiveRows(model, estimator) - 2.0 * model.healthy().design().terms().size())
            / ESTIMATED;
    double all = (double) rates.get(0).rows();
    ToDoubleFunction<Rate> chance =
        rate -> {
          double least = estimator.is(Estimator.Trait.RANKS_ONLY) ? 0 : rate.fpf();
          double most = Math.max(rate.fpf(), whenFitted(model, estimator, rate.fpf()));
          double expected = Math.max(least, Math.min(most, rate.flagged()));
          if (rate.flagged() <= CalibrationWarning.TOLERATED * expected
              && rate.flagged() >= expected / CalibrationWarning.TOLERATED) {
            return 1;
          }
          // The threshold was itself found from rows, and the two variances add.
          double tail =
              rate.tailChance(
                  expected,
                  1 / (1 / rate.independentRows() + all / (fitted * (double) rate.rows())));
          return 2
              * tail
              * (rate.isOverall() ? fractions / OVERALL : (rates.size() - fractions) / IN_STRATA);
        };
    return rates.stream()
        .filter(rate -> chance.applyAsDouble(rate) < 1)
        .sorted(Comparator.comparing((Rate rate) -> !rate.isOverall()).thenComparingDouble(chance))
        .toList();
  }

  private static double effectiveRows(CohortModel model, Estimator estimator) {
    return model
        .fit(estimator)
        .residuals(Group.HEALTHY)
        .map(residuals -> residuals.distribution().tally().effectiveRows())
        .orElse((double) model.rows(Group.HEALTHY));
  }

  /** The share of the model's own healthy that the threshold flagged, the rejected ones too. */
  private static double whenFitted(CohortModel model, Estimator estimator, double fpf) {
    return model
        .fit(estimator)
        .residuals(Group.HEALTHY)
        .map(Residuals::distribution)
        .map(
            law ->
                law.unweighted()
                    .shareAbove(law.weighted().upperQuantile(fpf, QuantileRule.INVERSE)))
        .orElse(fpf);
  }

  /** Says so if the thresholds do not carry over. */
  public Optional<Problem> warning() {
    return misses.stream()
        .findFirst()
        .map(
            rate ->
                Problem.warning(
                    "not_transportable",
                    String.format(
                        "the thresholds do not carry over: the %s one for %s flags %s of the"
                            + " healthy%s here. The assay or the population differs from the"
                            + " model's; fit again on local data before using them.",
                        estimator.name(),
                        Wording.percent(rate.fpf()),
                        Wording.percent(rate.flagged()),
                        rate.isOverall() ? "" : " with " + Wording.printable(rate.stratum()))));
  }

  /** The rates of all healthy rows, at each fraction. */
  public List<Rate> overall() {
    return healthy.stream().filter(Rate::isOverall).toList();
  }
}
