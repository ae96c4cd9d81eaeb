package io.robroc.regression;

import java.util.concurrent.atomic.AtomicLong;

/**
 * Chooses the {@link Loops}. Java takes about a second to compile those with vectors, so they take
 * over only in a process whose sums have already cost that much.
 */
final class LoopChoice {
  private static final String MODULE = "jdk.incubator.vector";

  /** Shorter arrays gain too little. */
  private static final int LONG = 512;

  private static final AtomicLong VALUES_TO_WAIT = new AtomicLong(1L << 30);

  private LoopChoice() {}

  static Loops forLength(int length) {
    if (length < LONG) {
      return ScalarLoops.INSTANCE;
    }
    if (VALUES_TO_WAIT.get() > 0) {
      VALUES_TO_WAIT.addAndGet(-length);
      return ScalarLoops.INSTANCE;
    }
    return Fastest.LOOPS;
  }

  /** A class of its own, so that the module is loaded on first use. */
  static final class Fastest {
    /** The scalar loops where Java lacks the module, or the processor lacks 256-bit vectors. */
    static final Loops LOOPS = load();

    private Fastest() {}

    private static Loops load() {
      try {
        if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
          // Only where conf/jvm.options allows it. With --add-modules, Java warns at every start.
          Class.forName("jdk.internal.module.Modules")
              .getMethod("loadModule", String.class)
              .invoke(null, MODULE);
        }
        // By name, since it is compiled apart.
        return (Loops)
            Class.forName(Loops.class.getPackageName() + ".VectorLoops")
                .getDeclaredMethod("ifFast")
                .invoke(null);
      } catch (ReflectiveOperationException | LinkageError absent) {
        return ScalarLoops.INSTANCE;
      }
    }
  }
}
