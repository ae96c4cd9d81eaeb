package io.robroc.job.cohorts;

import static java.util.Objects.requireNonNull;

import io.robroc.data.Block;
import io.robroc.data.Rows;
import io.robroc.inference.Study;
import io.robroc.intake.InputSchema;
import io.robroc.io.Partitions;
import io.robroc.settings.InputException;
import io.robroc.settings.Problem;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/** The pass that fills the cache: counts each stream's rows, and finds its first unusable value. */
final class CachedCounts implements Serializable {
  private final Map<Integer, Long> counts = new HashMap<>();
  private final Map<Integer, Problem> faults = new HashMap<>();
  private final Map<Integer, Block> shapes = new HashMap<>();

  static CachedCounts of(Partitions<CachedBlock> blocks, Study study, InputSchema schema) {
    CachedCounts whole = new CachedCounts();
    for (CachedCounts part : blocks.reduce((partition, own) -> of(own, study, schema)).collect()) {
      part.counts.forEach((stream, count) -> whole.counts.merge(stream, count, Long::sum));
      part.faults.forEach(whole.faults::putIfAbsent);
      whole.shapes.putAll(part.shapes);
    }
    return whole;
  }

  private static CachedCounts of(Iterator<CachedBlock> blocks, Study study, InputSchema schema) {
    CachedCounts census = new CachedCounts();
    blocks.forEachRemaining(
        cached -> {
          census.counts.merge(cached.stream(), (long) cached.values().size(), Long::sum);
          census.shapes.computeIfAbsent(
              cached.stream(), stream -> cached.values().select(new int[0]));
          try {
            study.requireUsable(
                schema.covariates(),
                cached.values(),
                row -> schema.rowNumbers().describe(cached.position(row)));
          } catch (InputException e) {
            census.faults.putIfAbsent(cached.stream(), e.problem());
          }
        });
    return census;
  }

  Rows rows(SharedPasses passes, int stream) {
    Block shape = shapes.get(stream);
    return shape == null
        ? Rows.of(new Block(new double[0], new double[0][]))
        : new DistributedRows(passes, stream, requireNonNull(counts.get(stream)), shape, List.of());
  }

  void requireUsable(int... streams) {
    for (int stream : streams) {
      Problem fault = faults.get(stream);
      if (fault != null) {
        throw new InputException(fault.code(), fault.message());
      }
    }
  }
}
