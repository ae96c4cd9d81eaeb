package io.robroc.io.input.faults;

import java.io.IOException;

/** A file that breaks the rules of its format. The message says how, in words for the user. */
public final class DamagedFileException extends IOException {
  public DamagedFileException(String message) {
    super(message);
  }

  public static void unless(boolean sound, String message) throws DamagedFileException {
    if (!sound) {
      throw new DamagedFileException(message);
    }
  }
}
