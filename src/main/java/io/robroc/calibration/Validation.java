package io.robroc.calibration;

import io.robroc.analysis.CohortModel;
import io.robroc.analysis.Scorer;
import io.robroc.data.ExactRegion;
import io.robroc.data.Rows;
import io.robroc.distribution.WeightedEcdf;
import io.robroc.estimator.Estimator;
import io.robroc.roc.ByGroup;
import io.robroc.roc.Placements;
import io.robroc.sampling.Bounds;
import io.robroc.sampling.Counting;
import io.robroc.sampling.DesignMean;
import io.robroc.sampling.Freedom;
import io.robroc.settings.Problem;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * How one estimator's thresholds do on labelled rows that its model has never seen. The model is
 * held as it is, so all intervals are those of the new rows alone.
 *
 * @param healthy the flagged share of each stratum, at each fraction
 * @param diseased that of all the diseased, at each fraction
 * @param auc the mean share of the model's healthy that a diseased row lies beyond
 * @param localAuc the same, of the new healthy rows
 * @param expectedAuc what the model expects that to be
 */
public record Validation(
    Estimator estimator,
    List<Rate> healthy,
    List<Rate> diseased,
    Validation.Share auc,
    Validation.Share localAuc,
    double expectedAuc,
    Verdict ofRates,
    Verdict ofSeparation)
    implements Serializable {
  /** An AUC with its limits, which are normal on the logit scale, or those of {@link Counting}. */
  public record Share(double value, Bounds bounds) implements Serializable {
    /** The first of some means that its error is the sum of. */
    static Share of(double reach, ByGroup<Counting> rows, DesignMean... means) {
      return of(
          Math.min(1, means[0].value()),
          reach * Math.sqrt(DesignMean.variance(List.of(means))),
          rows);
    }

    /** Takes the half width that normal limits would have. */
    public static Share of(double value, double margin, ByGroup<Counting> rows) {
      double odds = value / (1 - value);
      double factor = Math.exp(margin / (value * (1 - value)));
      Bounds limits = new Bounds(odds / (odds + factor), odds / (odds + 1 / factor));
      return new Share(
          value,
          limits.hasWidth()
              ? limits.outer(Counting.area(rows, value))
              : Counting.area(rows.map(Counting::alone), value));
    }
  }

  /** Whether the model can score each row, as 1 or 0. */
  public static Rows.Values scorable(CohortModel model, Estimator estimator) {
    return block -> new Scorer(model, estimator, Calibration.USUAL, null).scorable(block);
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
            rows,
            group ->
                FlagCounts.of(model, estimator, strata, fpfs, rows.get(group))
                    .rates(strata.labels(), freedom.get(group), level));
    Rows.Values beyond =
        block -> {
          Placements placements =
              model.fit(estimator).place(model.analysis().scale().apply(block), fpfs);
          double[] shares = new double[block.size()];
          Arrays.setAll(shares, row -> 1 - placements.midPlacement(row));
          return shares;
        };
    ByGroup<WeightedEcdf> laws =
        ByGroup.together(
            rows,
            group -> WeightedEcdf.of(rows.get(group).tally(beyond, ExactRegion.NONE), share -> 1));
    // DeLong's components: each group's rows against all of the other.
    List<DesignMean> means =
        rows.healthy()
            .together(
                List.<Supplier<DesignMean>>of(
                    () ->
                        DesignMean.of(
                            rows.diseased(),
                            beyond.then(share -> 1 - laws.healthy().midShareAbove(share, 0))),
                    () ->
                        DesignMean.of(
                            rows.healthy(),
                            beyond.then(share -> laws.diseased().midShareAbove(share, 0))),
                    () -> DesignMean.of(rows.diseased(), beyond)),
                Supplier::get);
    ByGroup<Counting> counting =
        ByGroup.of(group -> freedom.get(group).counting(rows.get(group).count(), 1, level));
    Share local =
        Share.of(Freedom.least(freedom).reach(level), counting, means.get(0), means.get(1));
    SeparationVerdict separation = new SeparationVerdict(model, estimator);
    double expected = separation.expected(rows.diseased());
    return new Validation(
        estimator,
        rates.healthy(),
        rates.diseased().stream().filter(Rate::isOverall).toList(),
        Share.of(freedom.diseased().reach(level), counting, means.get(2)),
        local,
        expected,
        new RateVerdict(model, estimator, false).of(rates.healthy(), fpfs.length),
        separation.of(local, expected, level));
  }

  /** Of each half that does not hold. */
  public List<Problem> warnings() {
    return Stream.of(
            ofRates.warning(
                "not_transportable",
                "The assay or the population differs from the model's, or the model had too few"
                    + " rows. Fit again on local data before using them."),
            ofSeparation.warning(
                "accuracy_fell",
                "Its sensitivities do not hold here. Check --status and --diseased, and fit again"
                    + " on local data."))
        .flatMap(Optional::stream)
        .toList();
  }

  /** Both, the graver first. */
  public List<Verdict> verdicts() {
    return Stream.of(ofRates, ofSeparation)
        .sorted(Comparator.comparing(Verdict::outcome).reversed())
        .toList();
  }

  public Verdict.Outcome outcome() {
    return verdicts().get(0).outcome();
  }
}
