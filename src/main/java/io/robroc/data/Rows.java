package io.robroc.data;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * The rows of one group, wherever they are held. Estimators see data through this alone, and all
 * that it does is built from {@link #fold}, which is one pass over the rows.
 */
public interface Rows {
  /** Makes empty accumulators, on whichever machine holds the rows. */
  interface Empty<A> extends Supplier<A>, Serializable {}

  /** Computes a value for each row of a block. */
  interface Values extends Function<Block, double[]>, Serializable {
    /** The rows of a block whose value is not zero. */
    default Block select(Block block) {
      double[] values = apply(block);
      return block.filter(row -> values[row] != 0);
    }

    default Values then(Change change) {
      return block -> Arrays.stream(apply(block)).map(change).toArray();
    }
  }

  /** Computes one value from another. */
  interface Change extends DoubleUnaryOperator, Serializable {}

  /** Rewrites a block row by row, keeping every row. */
  interface Mapping extends UnaryOperator<Block>, Serializable {}

  long count();

  /** Whether its blocks have a role. */
  boolean has(Role role);

  <A extends Accumulator<A>> A fold(Empty<A> empty);

  Rows map(Mapping mapping);

  /** The rows whose value is not zero. */
  Rows filter(Values kept);

  default Rows without(Role role) {
    return has(role) ? map(block -> block.without(role)) : this;
  }

  /** How many people the rows stand for. */
  default double totalWeight() {
    return has(Role.WEIGHT) ? Sum.of(this, Block::weights) : (double) count();
  }

  /** See {@link Block#withMeanWeightOne}. */
  default Rows withMeanWeightOne() {
    double mean = totalWeight() / (double) count();
    return has(Role.WEIGHT) ? map(block -> block.withWeightsOver(mean)) : this;
  }

  /**
   * Keeps each row with its own probability; one of 1 or more makes that certain. The sample
   * depends neither on the order of the rows nor on how they are split.
   */
  default Block sample(Values probabilities, long seed) {
    return HashSample.draw(this, probabilities, seed);
  }

  /** A sample of about so many rows, each as likely as any other; all, if they are no more. */
  default Block sample(int size, long seed) {
    double share = size / (double) count();
    return sample(block -> Vectors.filled(block.size(), share), seed);
  }

  /**
   * The weighted distribution of a value, such as a residual. Rows in memory give it exactly.
   * Others give a {@link Histogram}'s summary, which is exact in the given region.
   */
  default Tally tally(Values values, ExactRegion region) {
    return Weighing.of(Histogram.summarise(this, values, region), this, values);
  }

  /**
   * Runs an independent computation on these and related rows for each item. They may then share
   * their passes. Results come in order, and of several failures the first is thrown.
   */
  default <T, R> List<R> together(List<T> items, Function<T, R> computation) {
    List<R> results = new ArrayList<>();
    items.forEach(item -> results.add(computation.apply(item)));
    return results;
  }

  /** Rows held in memory. */
  static Rows of(Block block) {
    return new ArrayRows(block);
  }
}
