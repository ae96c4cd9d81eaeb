package io.robroc.choice;

import io.robroc.analysis.GroupDesign;
import io.robroc.analysis.GroupSummary;
import io.robroc.data.Block;
import io.robroc.data.Rows;
import io.robroc.data.Tally;
import io.robroc.formula.Covariate;
import io.robroc.formula.Design;
import io.robroc.formula.Formula;
import io.robroc.roc.ByGroup;
import io.robroc.settings.InputException;
import java.util.List;

/**
 * What the choice sees of one marker: some rows of each group, in one order wherever they were
 * held.
 *
 * @param lowest of all markers, in the sample or not
 */
record MarkerSample(
    List<Covariate> covariates, ByGroup<Block> groups, double lowest, double highest, long seed) {
  private static final int ROWS = 10_000;

  static MarkerSample of(List<Covariate> covariates, ByGroup<Rows> rows, long seed) {
    record Seen(GroupSummary summary, Block sample) {}
    ByGroup<Seen> seen =
        ByGroup.together(
            rows.healthy(),
            group -> {
              Rows plain =
                  rows.get(group).map(block -> new Block(block.response(), block.columns()));
              Block sample = plain.sample(ROWS, seed);
              return new Seen(
                  plain.fold(() -> new GroupSummary(covariates)), sample.select(sample.order()));
            });
    GroupSummary both = seen.healthy().summary();
    both.merge(seen.diseased().summary());
    return new MarkerSample(
        covariates, seen.map(Seen::sample), both.lowestResponse(), both.highestResponse(), seed);
  }

  Design design(Formula formula, Block rows) {
    return GroupDesign.of(formula, covariates, Rows.of(rows), null).design();
  }

  /** Whether each group can bind a formula, and has so many rows for each of its parameters. */
  boolean affords(Formula formula, int rowsForEach) {
    try {
      return groups.both().stream()
          .allMatch(
              rows -> {
                Design design = design(formula, rows);
                return rows.size()
                    >= rowsForEach * (design.terms().size() + design.scaleTerms().size() + 1);
              });
    } catch (InputException e) {
      return false;
    }
  }

  /** Whether a covariate is a number with enough values in each group to follow a curve. */
  boolean isContinuous(int covariate) {
    return !covariates.get(covariate).isFactor()
        && groups.both().stream()
            .allMatch(rows -> Tally.of(rows.columns()[covariate]).size() > GroupSummary.FEW);
  }
}
