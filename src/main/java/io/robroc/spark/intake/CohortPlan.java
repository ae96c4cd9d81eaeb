package io.robroc.spark.intake;

import static java.util.Objects.requireNonNull;

import io.robroc.io.output.Column;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The cohorts in the order of their keys, cut into runs of similar work: one run for each task.
 *
 * @param firstCohorts the first cohort of each task, and then the number of cohorts
 */
record CohortPlan(List<List<String>> keys, int[] firstCohorts) implements Serializable {
  /** A cohort's search and its curves cost about as much as this many rows. */
  private static final long COHORT_OVERHEAD = 1000;

  private static final long WORK_PER_TASK = 1_000_000;

  static CohortPlan of(Map<List<String>, Long> sizes, List<Column> keyColumns, int cores) {
    Comparator<List<String>> order = Comparator.comparingInt(List::size);
    for (int j = 0; j < keyColumns.size(); j++) {
      int index = j;
      order =
          keyColumns.get(j).type() == Column.Type.LONG
              ? order.thenComparingLong(key -> Long.parseLong(key.get(index)))
              : order.thenComparing(key -> key.get(index));
    }
    List<List<String>> keys = sizes.keySet().stream().sorted(order).toList();
    long[] work =
        keys.stream().mapToLong(key -> requireNonNull(sizes.get(key)) + COHORT_OVERHEAD).toArray();
    long share = Math.min(WORK_PER_TASK, Arrays.stream(work).sum() / cores + COHORT_OVERHEAD);

    IntStream.Builder firsts = IntStream.builder().add(0);
    long filled = 0;
    for (int cohort = 0; cohort < work.length; cohort++) {
      if (filled > 0 && filled + work[cohort] > share) {
        firsts.add(cohort);
        filled = 0;
      }
      filled += work[cohort];
    }
    return new CohortPlan(keys, firsts.add(work.length).build().toArray());
  }

  int tasks() {
    return firstCohorts.length - 1;
  }

  int taskOf(int cohort) {
    int found = Arrays.binarySearch(firstCohorts, cohort);
    return found >= 0 ? found : -found - 2;
  }
}
