package io.robroc.data;

import static org.assertj.core.api.Assertions.assertThat;

import io.robroc.formula.Covariate;
import io.robroc.formula.Design;
import io.robroc.formula.Formula;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BlockTest {
  /** Each array is the row's number times its own factor. */
  private static Block numbered(int size) {
    IntFunction<double[]> times =
        factor -> IntStream.range(0, size).mapToDouble(row -> (double) factor * row).toArray();
    return new Block(times.apply(1), new double[][] {times.apply(2)})
        .with(Role.WEIGHT, times.apply(3))
        .with(Role.SUBJECT, times.apply(4));
  }

  private static void assertInStep(Block block, int size) {
    assertThat(block.size()).isEqualTo(size);
    assertThat(block.width()).isEqualTo(1);
    assertThat(block.get(Role.WEIGHT))
        .isEqualTo(Arrays.stream(block.response()).map(row -> 3 * row).toArray());
    assertThat(block.get(Role.SUBJECT))
        .isEqualTo(Arrays.stream(block.columns()[0]).map(twice -> 2 * twice).toArray());
  }

  @Test
  void rolesStayWithTheirRows() {
    assertInStep(numbered(9).select(new int[] {7, 2, 2}), 3);
    assertInStep(Block.join(List.of(numbered(4), numbered(5))), 9);
    assertInStep(Rows.of(numbered(1024)).sample(128, 1), 128);
  }

  @Test
  void onlyTheWeightPassesThroughADesign() {
    Design design =
        new Design(
            Formula.parse("y ~ x"),
            List.of(Covariate.numeric("x")),
            List.of(new BitSet()),
            Map.of());
    assertThat(design.apply(numbered(3)).roles())
        .containsOnlyKeys(Role.WEIGHT)
        .extractingByKey(Role.WEIGHT)
        .isEqualTo(new double[] {0, 3, 6});
  }
}
