package io.robroc.io.input.formats;

import io.robroc.io.input.Format;
import io.robroc.io.input.InputTable;
import io.robroc.io.input.Reading;

/** ORC, which the engine reads. */
public final class OrcFormat implements Format {
  @Override
  public boolean recognises(String start) {
    return start.matches("(?s)ORC.*[\\x00-\\x08].*");
  }

  @Override
  public InputTable open(Reading reading) {
    return reading.engine().readFiles(reading.files(), "orc", "ORC", true);
  }
}
