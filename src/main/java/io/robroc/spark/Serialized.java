package io.robroc.spark;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import org.apache.commons.lang3.SerializationUtils;
import org.jspecify.annotations.Nullable;

/**
 * A value in Java's serialized form, for Spark to shuffle or collect. Many clusters set Kryo, which
 * fails on records and immutable collections but carries bytes.
 *
 * @param <T> the type of the value
 */
final class Serialized<T> implements Serializable {
  private final byte[] bytes;
  private transient @Nullable T unpacked;

  private Serialized(byte[] bytes) {
    this.bytes = bytes;
  }

  static <T> Serialized<T> of(T value) {
    return new Serialized<>(SerializationUtils.serialize((Serializable) value));
  }

  @SuppressWarnings("unchecked") // The bytes came from a T.
  T unpack() {
    // Read here, not in a library, so that classes resolve in the loader of this jar.
    try (ObjectInputStream stream = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return (T) stream.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }

  synchronized T unpackOnce() {
    if (unpacked == null) {
      unpacked = unpack();
    }
    return unpacked;
  }
}
