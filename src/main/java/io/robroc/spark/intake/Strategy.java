package io.robroc.spark.intake;

/** Where a cohort is fitted. */
public enum Strategy {
  /** By its size. */
  AUTO,
  /** Inside one task. */
  LOCAL,
  /** By passes over partitions. */
  DISTRIBUTED;

  /** Up to here a task needs some 100 MB, and is faster than passes are. */
  private static final long LARGEST_LOCAL = 500_000;

  boolean distributes(long rows) {
    return this == DISTRIBUTED || (this == AUTO && rows > LARGEST_LOCAL);
  }
}
