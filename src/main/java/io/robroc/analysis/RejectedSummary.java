package io.robroc.analysis;

import io.robroc.data.Accumulator;
import io.robroc.data.Block;
import io.robroc.estimator.Residuals;

/** The summary of the rows that a fit rejects. */
final class RejectedSummary implements Accumulator<RejectedSummary> {
  private final transient Residuals residuals;
  private final GroupSummary summary;

  RejectedSummary(Residuals residuals, GroupSummary summary) {
    this.residuals = residuals;
    this.summary = summary;
  }

  GroupSummary summary() {
    return summary;
  }

  @Override
  public void add(Block block) {
    double[] weights = residuals.weights(block);
    summary.add(block.filter(row -> weights[row] == 0));
  }

  @Override
  public void merge(RejectedSummary other) {
    summary.merge(other.summary);
  }
}
