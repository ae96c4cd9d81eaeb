package io.robroc.spark.passes;

import io.robroc.data.Block;
import io.robroc.data.Role;
import io.robroc.io.Serialized;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A cached block of one group of one cohort. It is a plain class, which Kryo can carry too. */
public final class CachedBlock implements Serializable {
  /**
   * Small enough for a block, and the columns computed from it, to stay in the processor's cache.
   */
  public static final int ROWS = 4096;

  private final int stream;
  private final double[][] arrays;
  private final Role[] roles;
  private final long firstPosition;
  private final int[] offsets;
  private final Serialized<@Nullable String[]> ids;

  /**
   * Takes rows in the order of the input.
   *
   * @param stream the number of the group among all that are cached together
   * @param ids empty without {@code --id}
   */
  public CachedBlock(int stream, Block values, long[] positions, @Nullable String[] ids) {
    this.stream = stream;
    arrays = values.arrays();
    roles = values.roles().keySet().toArray(Role[]::new);
    firstPosition = positions[0];
    offsets = new int[positions.length];
    for (int row = 0; row < offsets.length; row++) {
      offsets[row] = Math.toIntExact(positions[row] - firstPosition);
    }
    this.ids = Serialized.of(ids);
  }

  public int stream() {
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
    return ids.unpack();
  }
}
