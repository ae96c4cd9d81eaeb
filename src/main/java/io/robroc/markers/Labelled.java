package io.robroc.markers;

import io.robroc.data.Block;
import io.robroc.data.ExactRegion;
import io.robroc.data.Role;
import io.robroc.data.Rows;
import io.robroc.distribution.WeightedEcdf;
import io.robroc.roc.ByGroup;
import io.robroc.roc.Group;
import io.robroc.sampling.Freedom;
import java.util.Arrays;
import java.util.Map;

/** The rows of both groups in one block, with the healthy first. */
record Labelled(Block rows, int healthy) {
  static Labelled of(ByGroup<Block> groups) {
    return new Labelled(Block.join(groups.both()).withMeanWeightOne(), groups.healthy().size());
  }

  /** 1 for the diseased, and 0 for the healthy. */
  double[] statuses() {
    double[] statuses = new double[rows.size()];
    Arrays.fill(statuses, healthy, statuses.length, 1);
    return statuses;
  }

  /** A new array with the weights of one group's rows, and zero for the others. */
  double[] weights(Group group) {
    double[] weights = rows.weights().clone();
    Arrays.fill(
        weights,
        group == Group.HEALTHY ? healthy : 0,
        group == Group.HEALTHY ? weights.length : healthy,
        0);
    return weights;
  }

  /**
   * The standard errors that an interval reaches to each side: Student's for the group with fewer
   * effective rows, or for the design's units.
   */
  double reach(ByGroup<Freedom> freedom, double level) {
    long fewer =
        Math.round(
            Math.min(
                healthy / freedom.healthy().effect(),
                (rows.size() - healthy) / freedom.diseased().effect()));
    return Math.max(Freedom.least(freedom).reach(level), Freedom.ofSubjects(fewer, 1).reach(level));
  }

  /** The distribution of some values. Those without weight are left out. */
  static WeightedEcdf law(double[] values, double[] weights) {
    Block all = new Block(values, new double[0][], Map.of(Role.WEIGHT, weights));
    Block kept = all.filter(row -> weights[row] > 0);
    boolean alike = Arrays.stream(kept.weights()).allMatch(weight -> weight == 1);
    return WeightedEcdf.of(
        Rows.of(alike ? kept.without(Role.WEIGHT) : kept).tally(Block::response, ExactRegion.NONE),
        value -> 1);
  }

  /** For each value, the share of a law that lies below it. A tie counts half. */
  static double[] ranks(WeightedEcdf law, double[] values) {
    double[] ranks = new double[values.length];
    Arrays.setAll(ranks, row -> 1 - law.midShareAbove(values[row], 0));
    return ranks;
  }
}
