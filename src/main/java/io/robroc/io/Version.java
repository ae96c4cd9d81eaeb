package io.robroc.io;

import static java.util.Objects.requireNonNull;

import io.robroc.settings.Wording;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/** The version of robroc. */
public final class Version {

  private Version() {}

  public static String current() {
    try (InputStream stream = requireNonNull(Version.class.getResourceAsStream("version.txt"))) {
      return new String(stream.readAllBytes(), StandardCharsets.UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The end of a sentence about something stored that has a setting which this version lacks. */
  public static String lacks(String setting, String writer) {
    return String.format(
        "has the setting %s of robroc %s, which robroc %s does not know. Use the robroc that wrote"
            + " it, or a later one.",
        Wording.quote(setting), Wording.printable(writer), current());
  }
}
