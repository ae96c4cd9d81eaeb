package io.robroc.rows;

import java.io.Serializable;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * The rows of one group, wherever they are held. Estimators see data through this alone. Each of
 * {@link #fold}, {@link #sample} and {@link #tally} is one pass over the rows.
 */
public interface Rows {

  /** Makes empty accumulators, on whichever machine holds the rows. */
  interface Empty<A> extends Supplier<A>, Serializable {}

  /** Computes a value for each row of a block. */
  interface Values extends Function<Block, double[]>, Serializable {}

  /** Rewrites a block row by row, keeping every row. */
  interface Mapping extends UnaryOperator<Block>, Serializable {}

  long count();

  <A extends Accumulator<A>> A fold(Empty<A> empty);

  Rows map(Mapping mapping);

  /** Keeps each row with its own probability; one of 1 or more makes that certain. */
  Block sample(Values probabilities, long seed);

  /** The distribution of a value, such as a residual, over the rows. */
  Tally tally(Values values);

  /** Rows held in memory. */
  static Rows of(Block block) {
    return new ArrayRows(block);
  }
}
