package io.robroc.spark.intake;

import io.robroc.data.Block;
import io.robroc.data.Grouping;
import io.robroc.data.Role;
import io.robroc.roc.Group;
import io.robroc.spark.passes.CachedBlock;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Usable rows in columns, on their way to the task that fits their cohorts.
 *
 * @param positions each row's place in the whole input
 * @param ids empty without {@code --id}
 */
record RoutedRows(
    int[] cohorts, long[] positions, boolean[] diseased, Block values, @Nullable String[] ids)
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
        batches.stream().flatMapToInt(batch -> Arrays.stream(batch.cohorts)).toArray(),
        batches.stream().flatMapToLong(batch -> Arrays.stream(batch.positions)).toArray(),
        diseased,
        Block.join(batches.stream().map(RoutedRows::values).toList()),
        batches.stream().flatMap(batch -> Arrays.stream(batch.ids)).toArray(String[]::new));
  }

  /** No rows, and at least the columns that are read of them. */
  static RoutedRows empty(int width) {
    return new RoutedRows(
        new int[0],
        new long[0],
        new boolean[0],
        new Block(new double[0], new double[width][0], Map.of(Role.SECOND_MARKER, new double[0])),
        new String[0]);
  }

  /** Some rows, which ascend. */
  RoutedRows select(int[] rows) {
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
    return new RoutedRows(ownCohorts, ownPositions, ownDiseased, values.select(rows), ownIds);
  }

  /** Cuts the rows of one cohort into blocks to be cached. */
  List<CachedBlock> blocks() {
    List<CachedBlock> blocks = new ArrayList<>();
    int[][] groups = Grouping.of(cohorts.length, 2, row -> diseased[row] ? 1 : 0);
    for (Group group : Group.values()) {
      int[] members = groups[group == Group.DISEASED ? 1 : 0];
      for (int from = 0; from < members.length; from += CachedBlock.ROWS) {
        RoutedRows some =
            select(
                Arrays.copyOfRange(
                    members, from, Math.min(members.length, from + CachedBlock.ROWS)));
        blocks.add(
            new CachedBlock(
                DistributedCohort.stream(cohorts[0], group),
                some.values,
                some.positions,
                some.ids));
      }
    }
    return blocks;
  }
}
