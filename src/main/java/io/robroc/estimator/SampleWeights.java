package io.robroc.estimator;

import io.robroc.data.Role;
import io.robroc.data.Rows;
import io.robroc.data.Sum;
import io.robroc.settings.Setting;
import io.robroc.settings.SettingGroup;

/**
 * How many people each row of a survey stands for. A family that lists the setting finds them in
 * the role {@link Role#WEIGHT}.
 */
public final class SampleWeights {
  public static final Setting<String> SETTING =
      new SettingGroup()
          .text("sample-weight", "COLUMN", "How many people each row of a survey stands for.");

  private SampleWeights() {}

  /** So that their unit never matters. */
  public static Rows withMeanOne(Rows rows) {
    double mean = Sum.of(rows, block -> block.get(Role.WEIGHT)) / (double) rows.count();
    return rows.map(block -> block.withWeightsOver(mean));
  }
}
