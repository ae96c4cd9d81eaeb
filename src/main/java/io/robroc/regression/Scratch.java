package io.robroc.regression;

/**
 * Arrays that a thread reuses from one block to the next, since fresh ones would miss the
 * processor's cache. Their contents last until the thread's next use of them.
 */
record Scratch(double[] residuals, double[] weights, double[] curvatures, double[] products) {
  /** Longer arrays are not kept, so that a large cohort's memory goes when its fit ends. */
  private static final int LONGEST_KEPT = 1 << 14;

  private static final ThreadLocal<Scratch> KEPT = ThreadLocal.withInitial(() -> fresh(0));

  static Scratch ofSize(int size) {
    Scratch scratch = KEPT.get();
    if (scratch.residuals.length != size) {
      scratch = fresh(size);
      if (size <= LONGEST_KEPT) {
        KEPT.set(scratch);
      }
    }
    return scratch;
  }

  private static Scratch fresh(int size) {
    return new Scratch(new double[size], new double[size], new double[size], new double[size]);
  }
}
