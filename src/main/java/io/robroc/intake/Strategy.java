package io.robroc.intake;

import io.robroc.settings.Setting;
import io.robroc.settings.SettingGroup;

/** Where a cohort is fitted. */
public enum Strategy {
  /** By its size. */
  AUTO,
  /** Inside one task. */
  LOCAL,
  /** By passes over partitions. */
  DISTRIBUTED;

  public static final Setting<Strategy> SETTING =
      new SettingGroup()
          .choice(
              "strategy",
              "WAY",
              "Fit a cohort in one task (local), over the cluster (distributed), or by its size"
                  + " (auto).",
              AUTO)
          .with(Setting.Trait.ALWAYS_RECORDED);

  /** Up to here a task needs some 100 MB, and is faster than passes are. */
  private static final long LARGEST_LOCAL = 500_000;

  boolean distributes(long rows) {
    return this == DISTRIBUTED || (this == AUTO && rows > LARGEST_LOCAL);
  }
}
