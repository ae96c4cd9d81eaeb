package io.robroc.io.output;

import io.robroc.settings.Setting;
import io.robroc.settings.SettingGroup;
import io.robroc.settings.Settings;
import java.io.Serializable;

/**
 * What the R package asks for, beside the flags. Both texts are empty for anyone else.
 *
 * @param frames a local folder for copies of the tables
 * @param call the code that repeats the run
 */
public record Caller(String frames, String call) implements Serializable {
  public static final Caller NONE = new Caller("", "");

  private static final SettingGroup HIDDEN = new SettingGroup();
  private static final Setting<String> FRAMES = HIDDEN.text("frames", "", "");
  private static final Setting<String> CALL = HIDDEN.text("call", "", "");

  static Caller read(Settings settings) {
    return new Caller(settings.text(FRAMES).orElse(""), settings.text(CALL).orElse(""));
  }

  public Settings addTo(Settings settings) {
    return settings.with(FRAMES, frames).with(CALL, call);
  }
}
