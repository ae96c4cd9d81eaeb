package io.robroc.data;

import io.robroc.settings.Parsers;
import io.robroc.settings.Setting;
import io.robroc.settings.SettingGroup;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** Random streams that depend on a seed and on keys alone, never on a thread or a partition. */
public final class RandomStreams {

  public static final Setting<Long> SEED =
      new SettingGroup()
          .of("seed", "N", "Seed of all random choices.", Parsers::whole)
          .byDefault("1")
          .with(Setting.Trait.WHOLE, Setting.Trait.ALWAYS_RECORDED);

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

  /** A number from 0 to 1 that depends on the key alone, for the price of no stream. */
  public static double uniform(long key) {
    return (double) (mix(key) >>> 11) * 0x1p-53;
  }

  /** One step of SplitMix64. */
  public static long mix(long value) {
    long z = value + 0x9e3779b97f4a7c15L;
    z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }
}
