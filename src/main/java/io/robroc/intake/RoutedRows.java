package io.robroc.intake;

import io.robroc.data.Block;
import io.robroc.data.Role;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Usable rows in columns, on their way to the task that fits their cohorts.
 *
 * @param task the one of the {@link CohortPlan} that they go to
 * @param positions each row's place in the whole input
 * @param ids empty without {@code --id}
 */
public record RoutedRows(
    int task,
    int[] cohorts,
    long[] positions,
    boolean[] diseased,
    Block values,
    @Nullable String[] ids)
    implements Serializable {
  /** The rows of several batches, of which there is at least one, end to end. */
  static RoutedRows join(List<RoutedRows> batches) {
    boolean[] diseased =
        new boolean[batches.stream().mapToInt(batch -> batch.cohorts.length).sum()];
    int size = 0;
    for (RoutedRows batch : batches) {
      System.arraycopy(batch.diseased, 0, diseased, size, batch.diseased.length);
      size += batch.diseased.length;
    }
    return new RoutedRows(
        batches.get(0).task,
        batches.stream().flatMapToInt(batch -> Arrays.stream(batch.cohorts)).toArray(),
        batches.stream().flatMapToLong(batch -> Arrays.stream(batch.positions)).toArray(),
        diseased,
        Block.join(batches.stream().map(RoutedRows::values).toList()),
        batches.stream().flatMap(batch -> Arrays.stream(batch.ids)).toArray(String[]::new));
  }

  /** No rows, and at least the columns that are read of them. */
  static RoutedRows empty(int width) {
    return new RoutedRows(
        0,
        new int[0],
        new long[0],
        new boolean[0],
        new Block(new double[0], new double[width][0], Map.of(Role.SECOND_MARKER, new double[0])),
        new String[0]);
  }

  /** Some rows, which ascend. */
  public RoutedRows select(int[] rows) {
    if (rows.length == cohorts.length && rows.length > 0) {
      return this;
    }
    int[] ownCohorts = new int[rows.length];
    long[] ownPositions = new long[rows.length];
    boolean[] ownDiseased = new boolean[rows.length];
    for (int k = 0; k < rows.length; k++) {
      ownCohorts[k] = cohorts[rows[k]];
      ownPositions[k] = positions[rows[k]];
      ownDiseased[k] = diseased[rows[k]];
    }
    @Nullable String[] ownIds = new String[ids.length == 0 ? 0 : rows.length];
    Arrays.setAll(ownIds, k -> ids[rows[k]]);
    return new RoutedRows(task, ownCohorts, ownPositions, ownDiseased, values.select(rows), ownIds);
  }

  RoutedRows forTask(int other) {
    return new RoutedRows(other, cohorts, positions, diseased, values, ids);
  }
}
