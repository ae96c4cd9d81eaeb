package io.robroc.io.input.stats;

import io.robroc.io.input.Format;
import io.robroc.io.input.InputTable;
import io.robroc.io.input.Reading;
import java.io.IOException;

/** SPSS's {@code .sav} and {@code .zsav}. */
public final class SpssFormat implements Format {
  @Override
  public boolean recognises(String start) {
    return start.startsWith("$FL2") || start.startsWith("$FL3");
  }

  @Override
  public InputTable open(Reading reading) throws IOException {
    return StatFile.table(
        reading, "SPSS", (bytes, again, encoding) -> new SpssFile(bytes, encoding));
  }
}
