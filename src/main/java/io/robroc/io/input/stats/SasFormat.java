package io.robroc.io.input.stats;

import io.robroc.io.input.Format;
import io.robroc.io.input.InputTable;
import io.robroc.io.input.Reading;
import java.io.IOException;

/** SAS's {@code .sas7bdat}. */
public final class SasFormat implements Format {
  @Override
  public boolean recognises(String start) {
    return start.startsWith("\0".repeat(12) + "\u00c2\u00ea\u0081`");
  }

  @Override
  public InputTable open(Reading reading) throws IOException {
    return StatFile.table(
        reading, "SAS", (bytes, again, encoding) -> new SasFile(bytes, again, encoding));
  }
}
