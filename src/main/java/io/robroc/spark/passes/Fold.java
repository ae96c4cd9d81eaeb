package io.robroc.spark.passes;

import io.robroc.data.Accumulator;
import io.robroc.data.Block;
import io.robroc.data.Rows;
import io.robroc.io.Serialized;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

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

  /** One Spark job for all folds. Merges have a fixed order, so sums repeat to the last bit. */
  static List<Partial<?>> run(JavaRDD<CachedBlock> blocks, List<Fold<?>> folds) {
    JavaPairRDD<Integer, Serialized<Partial<?>[]>> level =
        blocks
            .mapPartitionsWithIndex(
                (index, own) ->
                    List.of(new Tuple2<>(index, Serialized.of(over(own, folds)))).iterator(),
                false)
            .mapToPair(pair -> pair);
    for (int count = blocks.getNumPartitions(); count > FAN_IN; count = level.getNumPartitions()) {
      level =
          level
              .repartitionAndSortWithinPartitions(new Neighbours(count))
              .mapPartitionsToPair(Fold::mergeGroup);
    }
    List<Partial<?>> totals = folds.stream().<Partial<?>>map(Fold::start).toList();
    for (Serialized<Partial<?>[]> packed : level.values().collect()) {
      merge(totals, packed.unpack());
    }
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

  private static Iterator<Tuple2<Integer, Serialized<Partial<?>[]>>> mergeGroup(
      Iterator<Tuple2<Integer, Serialized<Partial<?>[]>>> group) {
    Tuple2<Integer, Serialized<Partial<?>[]>> first = group.next();
    Partial<?>[] totals = first._2().unpack();
    group.forEachRemaining(next -> merge(List.of(totals), next._2().unpack()));
    return List.of(new Tuple2<>(first._1() / FAN_IN, Serialized.of(totals))).iterator();
  }

  private static void merge(List<Partial<?>> totals, Partial<?>[] more) {
    for (int k = 0; k < more.length; k++) {
      totals.get(k).merge(more[k]);
    }
  }

  /** Sends runs of neighbouring partitions to one. */
  private static final class Neighbours extends Partitioner {
    private final int count;

    Neighbours(int count) {
      this.count = count;
    }

    @Override
    public int numPartitions() {
      return (count + FAN_IN - 1) / FAN_IN;
    }

    @Override
    public int getPartition(Object key) {
      return (Integer) key / FAN_IN;
    }
  }
}
