package io.robroc.job.cohorts;

import io.robroc.data.Accumulator;
import io.robroc.data.Block;
import io.robroc.data.Role;
import io.robroc.data.Rows;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * One stream of cached blocks. Mappings are applied afresh in each pass, which saves memory.
 *
 * @param shape a cached block without its rows
 */
record DistributedRows(
    SharedPasses passes, int stream, long count, Block shape, List<Rows.Mapping> mappings)
    implements Rows {
  @Override
  public boolean has(Role role) {
    Block mapped = shape;
    for (Mapping mapping : mappings) {
      mapped = mapping.apply(mapped);
    }
    return mapped.has(role);
  }

  @Override
  public <A extends Accumulator<A>> A fold(Empty<A> empty) {
    return passes.fold(new Fold<>(stream, mappings, empty));
  }

  @Override
  public Rows map(Mapping mapping) {
    return new DistributedRows(
        passes,
        stream,
        count,
        shape,
        Stream.concat(mappings.stream(), Stream.of(mapping)).toList());
  }

  @Override
  public Rows filter(Values kept) {
    DistributedRows fewer = (DistributedRows) map(kept::select);
    long left = fewer.fold(Count::new).rows;
    return left == count ? this : new DistributedRows(passes, stream, left, shape, fewer.mappings);
  }

  @Override
  public <T, R> List<R> together(List<T> items, Function<T, R> computation) {
    return passes.together(items, computation);
  }

  private static final class Count implements Accumulator<Count> {
    private long rows;

    @Override
    public void add(Block block) {
      rows += block.size();
    }

    @Override
    public void merge(Count other) {
      rows += other.rows;
    }
  }
}
