package io.robroc.analysis;

import io.robroc.data.Accumulator;
import io.robroc.data.Block;
import io.robroc.roc.Estimator;

/** The summary of the rows that a group's robust fit rejects. */
final class RejectedSummary implements Accumulator<RejectedSummary> {
  private final transient GroupModel group;
  private final GroupSummary summary;

  RejectedSummary(GroupModel group, GroupSummary summary) {
    this.group = group;
    this.summary = summary;
  }

  GroupSummary summary() {
    return summary;
  }

  @Override
  public void add(Block block) {
    double[] weights = group.fit(Estimator.ROBUST).weights(group.design().apply(block));
    summary.add(block.filter(row -> weights[row] == 0));
  }

  @Override
  public void merge(RejectedSummary other) {
    summary.merge(other.summary);
  }
}
