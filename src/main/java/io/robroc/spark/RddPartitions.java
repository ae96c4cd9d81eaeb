package io.robroc.spark;

import io.robroc.io.Partitions;
import io.robroc.io.input.faults.MalformedRowException;
import io.robroc.settings.InputException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/**
 * The partitions of an RDD. Steps are broadcast, so an executor reads each once. Items travel
 * {@link Serialized}, but are cached as they are, and must then be such as Kryo can carry.
 *
 * @param <T> the type of the items
 */
record RddPartitions<T>(JavaRDD<T> rdd) implements Partitions<T> {
  /** Runs a Spark job, and takes an error of the input out of what Spark wraps around it. */
  @SuppressWarnings("checkstyle:IllegalCatch") // Spark throws a checked one without declaring it.
  static <R> R unwrapping(Supplier<R> job) {
    try {
      return job.get();
    } catch (Exception e) {
      for (Throwable cause : ExceptionUtils.getThrowables(e)) {
        if (cause instanceof InputException || cause instanceof MalformedRowException) {
          throw (RuntimeException) cause;
        }
      }
      throw e;
    }
  }

  @Override
  public int count() {
    return rdd.getNumPartitions();
  }

  @Override
  public <R> Partitions<R> transform(Step<T, R> step) {
    SharedValue<Step<T, R>> shared =
        SharedValue.of(JavaSparkContext.fromSparkContext(rdd.context()), step);
    return new RddPartitions<>(
        rdd.mapPartitionsWithIndex(
            (partition, items) -> shared.value().apply(partition, items), false));
  }

  @Override
  public Partitions<T> regroup(int count, Mapper<T, Integer> partition) {
    return new RddPartitions<>(
        rdd.mapToPair(item -> new Tuple2<>(partition.apply(item), Serialized.of(item)))
            // An integer key below the number of partitions is its own partition.
            .partitionBy(new HashPartitioner(count))
            .values()
            .map(Serialized::unpack));
  }

  @Override
  public List<T> collect() {
    return unwrapping(() -> rdd.map(Serialized::of).collect()).stream()
        .map(Serialized::unpack)
        .toList();
  }

  @Override
  public void whileCached(Consumer<Partitions<T>> use) {
    rdd.persist(StorageLevel.MEMORY_AND_DISK());
    try {
      use.accept(this);
    } finally {
      rdd.unpersist(false);
    }
  }
}
