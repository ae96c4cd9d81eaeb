package io.robroc.data;

import java.util.Arrays;

/** Rows that are one block in memory. */
record ArrayRows(Block block) implements Rows {

  @Override
  public long count() {
    return block.size();
  }

  @Override
  public boolean has(Role role) {
    return block.has(role);
  }

  @Override
  public <A extends Accumulator<A>> A fold(Empty<A> empty) {
    A accumulator = empty.get();
    accumulator.add(block);
    return accumulator;
  }

  @Override
  public Rows map(Mapping mapping) {
    return new ArrayRows(mapping.apply(block));
  }

  @Override
  public Rows filter(Values kept) {
    return new ArrayRows(kept.select(block));
  }

  @Override
  public Block sample(Values probabilities, long seed) {
    double[] chances = probabilities.apply(block);
    if (Arrays.stream(chances).allMatch(chance -> chance >= 1)) {
      return block;
    }
    return Rows.super.sample(probabilities, seed);
  }

  @Override
  public Tally tally(Values values, ExactRegion region) {
    return Weighing.of(Tally.of(values.apply(block)), this, values);
  }
}
