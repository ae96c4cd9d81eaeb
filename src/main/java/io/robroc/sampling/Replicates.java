package io.robroc.sampling;

import io.robroc.data.Block;
import io.robroc.roc.ByGroup;
import java.io.Serializable;
import java.util.random.RandomGenerator;

/** Samples that vary about some rows as those vary about their population. */
public interface Replicates extends Serializable {
  ByGroup<Block> draw(RandomGenerator random);
}
