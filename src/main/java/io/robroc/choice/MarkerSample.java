package io.robroc.choice;

import io.robroc.analysis.GroupDesign;
import io.robroc.analysis.GroupSummary;
import io.robroc.data.Block;
import io.robroc.data.Role;
import io.robroc.data.Rows;
import io.robroc.data.Tally;
import io.robroc.distribution.WeightedEcdf;
import io.robroc.formula.Covariate;
import io.robroc.formula.Design;
import io.robroc.formula.Formula;
import io.robroc.roc.ByGroup;
import io.robroc.roc.Group;
import io.robroc.sampling.DesignEffect;
import io.robroc.sampling.Units;
import io.robroc.settings.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * What the choice sees of one marker: some rows of each group, in one order wherever they were
 * held.
 *
 * @param effectiveRows how many independent rows would tell as much
 * @param lowest of all markers, in the sample or not
 */
record MarkerSample(
    List<Covariate> covariates,
    ByGroup<Block> groups,
    ByGroup<Double> effectiveRows,
    double lowest,
    double highest,
    long seed) {
  private static final int ROWS = 10_000;

  static MarkerSample of(List<Covariate> covariates, ByGroup<Rows> rows, long seed) {
    record Seen(GroupSummary summary, Block sample) {}
    ByGroup<Seen> seen =
        ByGroup.together(
            rows,
            group -> {
              Rows plain =
                  rows.get(group)
                      .map(block -> block.keeping(Role.WEIGHT, Role.SUBJECT))
                      .withMeanWeightOne();
              Block sample = Units.sample(plain, ROWS, seed);
              return new Seen(
                  plain.fold(() -> new GroupSummary(covariates)),
                  distinctVisits(sample.select(sample.order())).withMeanWeightOne());
            });
    GroupSummary both = seen.healthy().summary();
    seen.both().stream().skip(1).forEach(other -> both.merge(other.summary()));
    ByGroup<Block> groups = seen.map(Seen::sample);
    return new MarkerSample(
        covariates,
        groups,
        groups.map(own -> own.size() / DesignEffect.ofMean(own, ranks(own))),
        both.lowestResponse(),
        both.highestResponse(),
        seed);
  }

  /**
   * A subject's equal rows become one with all their weight, since a trial's cut-off would take
   * them for a heap.
   */
  private static Block distinctVisits(Block sorted) {
    if (!sorted.has(Role.SUBJECT)) {
      return sorted;
    }
    double[][] arrays = sorted.arrays();
    double[] weights = sorted.weights().clone();
    for (int row = weights.length - 1; row > 0; row--) {
      int later = row;
      if (Stream.of(arrays)
          .allMatch(values -> Double.compare(values[later], values[later - 1]) == 0)) {
        weights[row - 1] += weights[row];
        weights[row] = 0;
      }
    }
    return sorted.with(Role.WEIGHT, weights).filter(row -> weights[row] > 0);
  }

  /** Of the markers, which no outlier sways. */
  static double[] ranks(Block rows) {
    WeightedEcdf law = WeightedEcdf.of(Tally.of(rows.response()), marker -> 1);
    return Arrays.stream(rows.response()).map(marker -> law.midShareAbove(marker, 0)).toArray();
  }

  Design design(Formula formula, Group group, Block rows) {
    return GroupDesign.of(formula, group, covariates, Rows.of(rows), null).design();
  }

  /**
   * Whether each group can bind a formula, and has so many effective rows for each of its
   * parameters.
   */
  boolean affords(Formula formula, int rowsForEach) {
    Predicate<Group> enough =
        group -> {
          Design design = design(formula, group, groups.get(group));
          return effectiveRows.get(group) + 1e-6
              >= rowsForEach * (design.terms().size() + design.scaleTerms().size() + 1);
        };
    return InputException.attempt(() -> groups.groups().stream().allMatch(enough)).orElse(false);
  }

  /**
   * Whether a covariate is a number with enough values to follow a curve, in each group that has
   * it.
   */
  boolean isContinuous(int covariate) {
    return !covariates.get(covariate).isFactor()
        && groups.both().stream()
            .map(rows -> rows.columns()[covariate])
            .allMatch(
                values -> Double.isNaN(values[0]) || Tally.of(values).size() > GroupSummary.FEW);
  }
}
