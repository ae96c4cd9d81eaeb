package io.robroc.intake;

import static java.util.Objects.requireNonNull;

import io.robroc.table.Field;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * The cohorts in the order of their keys, cut into runs of similar work: one run for each task.
 *
 * @param firstCohorts the first cohort of each task, and then the number of cohorts
 * @param distributed the runs that are one cohort, which is fitted by passes and not in a task
 */
public record CohortPlan(
    List<List<String>> keys, int[] firstCohorts, BitSet distributed, long rowsInMemory)
    implements Serializable {
  /** A cohort's search and its curves cost about as much as this many rows. */
  private static final long COHORT_OVERHEAD = 1000;

  private static final long WORK_PER_TASK = 1_000_000;

  static CohortPlan of(
      Map<List<String>, Long> sizes, List<Field> keyColumns, int cores, Strategy strategy) {
    Comparator<List<String>> order = Comparator.comparingInt(List::size);
    for (int j = 0; j < keyColumns.size(); j++) {
      int index = j;
      order =
          keyColumns.get(j).type() == Field.Type.LONG
              ? order.thenComparingLong(key -> Long.parseLong(key.get(index)))
              : order.thenComparing(key -> key.get(index));
    }
    List<List<String>> keys = sizes.keySet().stream().sorted(order).toList();
    long[] work =
        keys.stream().mapToLong(key -> requireNonNull(sizes.get(key)) + COHORT_OVERHEAD).toArray();
    long share = Math.min(WORK_PER_TASK, Arrays.stream(work).sum() / cores + COHORT_OVERHEAD);

    List<Integer> firsts = new ArrayList<>();
    BitSet distributed = new BitSet();
    long room = 0;
    for (int cohort = 0; cohort < work.length; cohort++) {
      boolean alone = strategy.distributes(work[cohort] - COHORT_OVERHEAD);
      if (alone || work[cohort] > room) {
        distributed.set(firsts.size(), alone);
        firsts.add(cohort);
        room = alone ? 0 : share;
      }
      room -= work[cohort];
    }
    firsts.add(work.length);
    return new CohortPlan(
        keys,
        firsts.stream().mapToInt(Integer::intValue).toArray(),
        distributed,
        sizes.values().stream()
            .filter(rows -> !strategy.distributes(rows))
            .mapToLong(Long::longValue)
            .sum());
  }

  /**
   * Whether the cohorts in memory are too few to occupy the cores, and small enough for the driver.
   */
  public boolean isLight(int cores) {
    return keys.size() - distributed.cardinality() < 2 * cores && rowsInMemory <= WORK_PER_TASK;
  }

  public int tasks() {
    return firstCohorts.length - 1;
  }

  int taskOf(int cohort) {
    int found = Arrays.binarySearch(firstCohorts, cohort);
    return found >= 0 ? found : -found - 2;
  }
}
