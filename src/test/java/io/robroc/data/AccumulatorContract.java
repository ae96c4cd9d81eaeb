package io.robroc.data;

import static io.robroc.testing.Close.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import io.robroc.testing.SendingEngine;
import org.junit.jupiter.api.Test;

/** What every accumulator promises. */
public abstract class AccumulatorContract<A extends Accumulator<A>> {

  protected abstract Block rows();

  protected abstract A empty();

  /** The accumulator's whole result, as numbers. */
  protected abstract double[] result(A accumulator);

  private A of(Block block) {
    A accumulator = empty();
    accumulator.add(block);
    return accumulator;
  }

  private void assertSeesAllRows(A accumulator) {
    assertClose(result(accumulator), result(of(rows())), 1e-11);
  }

  @Test
  void resultDependsOnTheRows() {
    assertThat(result(of(rows().filter(i -> i < 30)))).isNotEqualTo(result(of(rows())));
  }

  @Test
  void emptyBlocksAndAccumulatorsChangeNothing() {
    A accumulator = of(rows().filter(i -> false));
    accumulator.merge(of(rows()));
    accumulator.merge(empty());
    assertSeesAllRows(accumulator);
  }

  @Test
  void splitRowsMergeToTheWholeAfterSerialization() {
    A accumulator = of(rows().filter(i -> i % 3 == 0));
    accumulator.add(rows().filter(i -> i % 3 == 1));
    accumulator.merge(SendingEngine.sent(of(rows().filter(i -> i % 3 == 2))));
    assertSeesAllRows(accumulator);
  }

  @Test
  void orderChangesNothing() {
    assertSeesAllRows(of(rows().select(rows().order())));
  }
}
