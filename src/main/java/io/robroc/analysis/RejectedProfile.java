package io.robroc.analysis;

import io.robroc.roc.Estimator;
import io.robroc.rows.Accumulator;
import io.robroc.rows.Block;

/** The profile of the rows that a group's robust fit rejects. */
final class RejectedProfile implements Accumulator<RejectedProfile> {
  private final transient GroupModel group;
  private final Profile profile;

  RejectedProfile(GroupModel group, Profile profile) {
    this.group = group;
    this.profile = profile;
  }

  Profile profile() {
    return profile;
  }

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
