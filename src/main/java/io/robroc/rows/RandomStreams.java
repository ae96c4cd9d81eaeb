package io.robroc.rows;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** Random streams that depend on a seed and on keys alone, never on a thread or a partition. */
public final class RandomStreams {

  private RandomStreams() {}

  public static RandomGenerator of(long seed, long... keys) {
    return new SplittableRandom(derive(seed, keys));
  }

  /** A seed for one use, unrelated to that for any other keys. */
  public static long derive(long seed, long... keys) {
    long state = mix(seed);
    for (long key : keys) {
      state = mix(state ^ mix(key) * 3);
    }
    return state;
  }

  private static long mix(long value) {
    return new SplittableRandom(value).nextLong();
  }
}
