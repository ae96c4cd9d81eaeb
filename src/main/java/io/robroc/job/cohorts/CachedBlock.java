package io.robroc.job.cohorts;

import io.robroc.data.Block;
import io.robroc.data.Grouping;
import io.robroc.data.Role;
import io.robroc.intake.RoutedRows;
import io.robroc.roc.Group;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.lang3.SerializationUtils;
import org.jspecify.annotations.Nullable;

/** A cached block of one group of one cohort. It is a plain class, which Kryo can carry too. */
public final class CachedBlock implements Serializable {
  /**
   * Small enough for a block, and the columns computed from it, to stay in the processor's cache.
   */
  private static final int ROWS = 4096;

  private final int stream;
  private final double[][] arrays;
  private final Role[] roles;
  private final long firstPosition;
  private final int[] offsets;
  private final byte[] ids;

  /**
   * Takes rows in the order of the input.
   *
   * @param stream the number of the group among all that are cached together
   * @param ids empty without {@code --id}
   */
  private CachedBlock(int stream, Block values, long[] positions, @Nullable String[] ids) {
    this.stream = stream;
    arrays = values.arrays();
    roles = values.roles().keySet().toArray(Role[]::new);
    firstPosition = positions[0];
    offsets = new int[positions.length];
    for (int row = 0; row < offsets.length; row++) {
      offsets[row] = Math.toIntExact(positions[row] - firstPosition);
    }
    this.ids = SerializationUtils.serialize(ids);
  }

  /** Cuts the rows of one cohort into blocks. */
  static List<CachedBlock> of(RoutedRows rows) {
    List<CachedBlock> blocks = new ArrayList<>();
    int[][] groups = Grouping.of(rows.cohorts().length, 2, row -> rows.diseased()[row] ? 1 : 0);
    for (Group group : Group.values()) {
      int[] members = groups[group == Group.DISEASED ? 1 : 0];
      for (int from = 0; from < members.length; from += ROWS) {
        RoutedRows some =
            rows.select(Arrays.copyOfRange(members, from, Math.min(members.length, from + ROWS)));
        blocks.add(
            new CachedBlock(
                stream(rows.cohorts()[0], group), some.values(), some.positions(), some.ids()));
      }
    }
    return blocks;
  }

  static int stream(int cohort, Group group) {
    return 2 * cohort + (group == Group.HEALTHY ? 0 : 1);
  }

  int cohort() {
    return stream / 2;
  }

  public Group group() {
    return stream % 2 == 0 ? Group.HEALTHY : Group.DISEASED;
  }

  int stream() {
    return stream;
  }

  public Block values() {
    return Block.ofArrays(arrays, List.of(roles));
  }

  /** A row's place in the whole input. */
  public long position(int row) {
    return firstPosition + offsets[row];
  }

  public @Nullable String[] ids() {
    return SerializationUtils.deserialize(ids);
  }
}
