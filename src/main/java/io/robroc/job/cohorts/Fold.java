package io.robroc.job.cohorts;

import io.robroc.data.Accumulator;
import io.robroc.data.Block;
import io.robroc.data.Rows;
import io.robroc.io.Partitions;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/** One computation's share of a pass. */
record Fold<A extends Accumulator<A>>(int stream, List<Rows.Mapping> mappings, Rows.Empty<A> empty)
    implements Serializable {
  /** Partitions are merged in groups of this many, until no more than that reach the driver. */
  private static final int FAN_IN = 8;

  /** The accumulator of some partitions. */
  record Partial<A extends Accumulator<A>>(A accumulator) implements Serializable {
    @SuppressWarnings("unchecked") // Partials are merged only with others of the same fold.
    void merge(Partial<?> other) {
      accumulator.merge((A) other.accumulator);
    }
  }

  Partial<A> start() {
    return new Partial<>(empty.get());
  }

  /** The partials of every fold for the partitions with this number, at one level of the merge. */
  private record Share(int index, List<Partial<?>> partials) implements Serializable {}

  /** One pass for all folds. Merges have a fixed order, so sums repeat to the last bit. */
  static List<Partial<?>> run(Partitions<CachedBlock> blocks, List<Fold<?>> folds) {
    Partitions<Share> level =
        blocks.reduce((index, own) -> new Share(index, List.of(over(own, folds))));
    while (level.count() > FAN_IN) {
      level =
          level
              .regroup((level.count() + FAN_IN - 1) / FAN_IN, share -> share.index / FAN_IN)
              .reduce(Fold::mergeGroup);
    }
    List<Partial<?>> totals = folds.stream().<Partial<?>>map(Fold::start).toList();
    level.collect().forEach(share -> merge(totals, share.partials));
    return totals;
  }

  private static Partial<?>[] over(Iterator<CachedBlock> blocks, List<Fold<?>> folds) {
    Partial<?>[] partials = folds.stream().map(Fold::start).toArray(Partial<?>[]::new);
    while (blocks.hasNext()) {
      CachedBlock cached = blocks.next();
      // Folds share the mappings that they start with, such as the transform and the design.
      Map<List<Rows.Mapping>, Block> mapped = new HashMap<>();
      for (int k = 0; k < partials.length; k++) {
        if (folds.get(k).stream == cached.stream()) {
          partials[k].accumulator.add(apply(folds.get(k).mappings, cached, mapped));
        }
      }
    }
    return partials;
  }

  private static Block apply(
      List<Rows.Mapping> mappings, CachedBlock cached, Map<List<Rows.Mapping>, Block> known) {
    Block block = mappings.isEmpty() ? cached.values() : known.get(mappings);
    if (block == null) {
      int last = mappings.size() - 1;
      block = mappings.get(last).apply(apply(mappings.subList(0, last), cached, known));
      known.put(mappings, block);
    }
    return block;
  }

  private static Share mergeGroup(int index, Iterator<Share> group) {
    List<Share> shares = new ArrayList<>();
    group.forEachRemaining(shares::add);
    shares.sort(Comparator.comparingInt(Share::index));
    shares.stream().skip(1).forEach(next -> merge(shares.get(0).partials, next.partials));
    return new Share(index, shares.get(0).partials);
  }

  private static void merge(List<Partial<?>> totals, List<Partial<?>> more) {
    for (int k = 0; k < more.size(); k++) {
      totals.get(k).merge(more.get(k));
    }
  }
}
