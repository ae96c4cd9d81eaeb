package io.robroc.data;

import java.io.Serializable;

/**
 * A statistic of bounded size that is built block by block. Apart from rounding, its result does
 * not depend on how the rows are split into blocks or on their order. One that has been sent to
 * another machine is only merged there, so what only {@link #add} needs may be transient.
 *
 * @param <A> the implementing type
 */
public interface Accumulator<A extends Accumulator<A>> extends Serializable {

  void add(Block block);

  /** Takes in the rows that another accumulator with the same settings has seen. */
  void merge(A other);
}
