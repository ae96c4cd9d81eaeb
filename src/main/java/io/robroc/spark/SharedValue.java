package io.robroc.spark;

import java.io.Serializable;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/**
 * A broadcast value that any of Spark's serializers can carry, unpacked once in each executor.
 *
 * @param <T> the type of the value
 */
final class SharedValue<T> implements Serializable {
  private final Broadcast<Serialized<T>> broadcast;

  private SharedValue(Broadcast<Serialized<T>> broadcast) {
    this.broadcast = broadcast;
  }

  static <T> SharedValue<T> of(JavaSparkContext context, T value) {
    return new SharedValue<>(context.broadcast(Serialized.of(value)));
  }

  /** Tasks share it, so they must not change it. */
  T value() {
    return broadcast.value().unpackOnce();
  }
}
