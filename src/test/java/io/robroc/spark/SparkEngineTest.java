package io.robroc.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.robroc.cli.Cli;
import io.robroc.data.Tally;
import io.robroc.io.Cursor;
import io.robroc.io.Partitions;
import io.robroc.settings.InputException;
import io.robroc.settings.Parsers;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Test;

class SparkEngineTest {
  private static Partitions<Integer> numbers(int partitions) {
    return new SparkEngine(Cli.spark())
        .open(
            IntStream.range(0, partitions).boxed().toList(),
            p -> Cursor.over(List.of(2 * p, 2 * p + 1).iterator()));
  }

  @Test
  void recordsAreRegroupedAndCollectedInOrderDespiteKryo() {
    List<Tally> sums =
        numbers(5)
            .map(Tally::of)
            .regroup(3, tally -> (int) tally.median() % 3)
            .reduce(
                (partition, tallies) -> {
                  double sum = 0;
                  while (tallies.hasNext()) {
                    sum += tallies.next().median();
                  }
                  return Tally.of(sum);
                })
            .collect();
    assertThat(sums).map(Tally::median).containsExactly(18.0, 12.0, 15.0);
  }

  @Test
  void cachedItemsAreComputedOnceAndThenReleased() {
    Partitions<UUID> fresh = numbers(2).map(number -> UUID.randomUUID());
    List<List<UUID>> seen = new ArrayList<>();
    fresh.whileCached(cached -> seen.addAll(List.of(cached.collect(), cached.collect())));
    assertThat(seen.get(0)).hasSize(4).isEqualTo(seen.get(1));
    assertThat(
            JavaSparkContext.fromSparkContext(Cli.spark().sparkContext())
                .getPersistentRDDs()
                .values())
        .doesNotContain(((RddPartitions<UUID>) fresh).rdd());
  }

  @Test
  void anErrorOfTheInputArrivesAsItselfAndABugDoesNot() {
    assertThatThrownBy(() -> numbers(1).map(number -> Parsers.whole("x")).collect())
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("'x' is not");
    assertThatThrownBy(() -> numbers(1).map(number -> 1 / number).collect())
        .isNotInstanceOf(InputException.class)
        .hasRootCauseInstanceOf(ArithmeticException.class);
  }
}
