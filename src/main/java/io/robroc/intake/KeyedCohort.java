package io.robroc.intake;

import io.robroc.analysis.Cohort;
import io.robroc.data.Grouping;
import io.robroc.io.input.RowNumbers;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A cohort in a worker, with what ties its rows to the input.
 *
 * @param index its place among all cohorts
 * @param key its values of the {@code --by} columns
 * @param positions each row's place in the whole input
 * @param ids empty without {@code --id}
 */
public record KeyedCohort(
    int index, List<String> key, Cohort cohort, long[] positions, @Nullable String[] ids) {

  /** Every cohort of a task, those without a usable row too, with rows in the input's order. */
  public static Stream<KeyedCohort> assemble(
      InputSchema schema, CohortPlan plan, int task, Iterator<RoutedRows> routed) {
    List<RoutedRows> batches = new ArrayList<>();
    routed.forEachRemaining(batches::add);
    int first = plan.firstCohorts()[task];
    int count = plan.firstCohorts()[task + 1] - first;
    batches.sort(Comparator.comparingLong(batch -> batch.positions()[0]));
    RoutedRows all =
        batches.isEmpty() ? RoutedRows.empty(schema.covariates().size()) : RoutedRows.join(batches);
    int[][] members = Grouping.of(all.cohorts().length, count, row -> all.cohorts()[row] - first);
    return IntStream.range(0, count)
        .mapToObj(k -> of(first + k, plan.keys().get(first + k), all.select(members[k]), schema));
  }

  private static KeyedCohort of(int index, List<String> key, RoutedRows rows, InputSchema schema) {
    RowNumbers numbers = schema.rowNumbers();
    long[] positions = rows.positions();
    BitSet diseased = new BitSet();
    IntStream.range(0, positions.length).filter(row -> rows.diseased()[row]).forEach(diseased::set);
    return new KeyedCohort(
        index,
        key,
        new Cohort(
            schema.covariates(), rows.values(), diseased, row -> numbers.describe(positions[row])),
        positions,
        rows.ids());
  }
}
