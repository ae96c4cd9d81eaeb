package io.robroc.io.output;

import io.robroc.data.RandomStreams;
import io.robroc.settings.Problem;
import io.robroc.settings.Setting;
import io.robroc.settings.Setting.Trait;
import io.robroc.settings.SettingGroup;
import io.robroc.settings.Settings;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Where a command's result goes, and how.
 *
 * @param recorded the settings that {@code run.json} states
 */
public record OutputRequest(
    String path,
    boolean overwrite,
    boolean csv,
    boolean seeded,
    Map<String, Object> recorded,
    Caller caller)
    implements Serializable {
  public static final SettingGroup SETTINGS = new SettingGroup();
  public static final Setting<String> OUTPUT =
      SETTINGS
          .text("output", "DIR", "A new folder: a local path or a Hadoop URI.")
          .required("results")
          .with(Trait.PATH, Trait.UNRECORDED);
  private static final Setting<Boolean> OVERWRITE =
      SETTINGS
          .onOff("overwrite", "Replace an earlier robroc result, once the new one is complete.")
          .with(Trait.UNRECORDED);
  private static final Setting<Boolean> CSV =
      SETTINGS.onOff("csv", "Also write each table as one CSV file.").with(Trait.ALWAYS_RECORDED);

  /** All settings of a command that has these of its own. */
  public static List<Setting<?>> after(List<Setting<?>> own) {
    return SettingGroup.join(own, SETTINGS.list(), List.of(RandomStreams.SEED));
  }

  /** For a command that draws nothing. */
  public Optional<Problem> unusedSeed() {
    return Optional.of(RandomStreams.SEED.unused("nothing here is random"))
        .filter(warning -> seeded);
  }

  public static OutputRequest read(Settings settings, List<Setting<?>> ofCommand) {
    return new OutputRequest(
        settings.get(OUTPUT),
        settings.get(OVERWRITE),
        settings.get(CSV),
        settings.has(RandomStreams.SEED),
        settings.recorded(ofCommand),
        Caller.read(settings));
  }
}
