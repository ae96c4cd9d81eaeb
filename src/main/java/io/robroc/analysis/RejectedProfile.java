package io.robroc.analysis;

import io.robroc.roc.Estimator;
import io.robroc.rows.Accumulator;
import io.robroc.rows.Block;

/** The profile of the rows that a group's robust fit rejects. */
record RejectedProfile(GroupModel group, Profile profile) implements Accumulator<RejectedProfile> {

  @Override
  public void add(Block block) {
    double[] weights = group.fit(Estimator.ROBUST).weights(group.design().apply(block));
    profile.add(block.filter(row -> weights[row] == 0));
  }

  @Override
  public void merge(RejectedProfile other) {
    profile.merge(other.profile);
  }
}
