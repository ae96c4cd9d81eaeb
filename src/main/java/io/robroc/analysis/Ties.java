package io.robroc.analysis;

import io.robroc.data.Block;
import io.robroc.data.ExactRegion;
import io.robroc.data.Rows;
import io.robroc.data.Tally;
import io.robroc.roc.Group;
import io.robroc.settings.Wording;
import java.util.Optional;

/** Tells a marker that is too coarse for a model of location and scale. */
public final class Ties {
  private static final int SAMPLE = 2000;

  /** A floor or a ceiling with this share of a group does not move with the covariates. */
  private static final double HEAVY_AT_AN_END = 0.15;

  /** Below this share, ties within the range are mere rounding, which a robust fit bears. */
  private static final double HEAVY = 1 / 3.0;

  /** A floor is still one if this share of the rows lies beyond it. */
  private static final double STRAYS = 0.02;

  /** In a small group, fewer equal values may be chance. */
  private static final int FEWEST_EQUAL = 6;

  private static final int FEW_VALUES = 10;
  private static final int ROWS_PER_VALUE = 3;

  private Ties() {}

  /**
   * What makes a group's markers coarse, in words; empty if they are not. Many rows are judged by a
   * sample.
   */
  public static Optional<String> of(Rows rows, Group group, long seed) {
    Tally markers = Rows.of(rows.sample(SAMPLE, seed)).tally(Block::response, ExactRegion.NONE);
    long total = markers.total();
    String rowsOfGroup = "the " + Wording.label(group);
    if (markers.size() <= FEW_VALUES && total >= (long) ROWS_PER_VALUE * markers.size()) {
      return Optional.of(
          rowsOfGroup + " have only " + Wording.count(markers.size(), "different value"));
    }
    double all = markers.totalMass();
    double below = 0;
    for (int k = 0; k < markers.size(); k++) {
      double equal = markers.mass(k);
      double share = equal / all;
      boolean atAnEnd = Math.min(below, all - below - equal) <= STRAYS * all;
      if (markers.counts()[k] >= FEWEST_EQUAL && share >= (atAnEnd ? HEAVY_AT_AN_END : HEAVY)) {
        return Optional.of(Math.round(100 * share) + "% of " + rowsOfGroup + " have one value");
      }
      below += equal;
    }
    return Optional.empty();
  }
}
