package io.robroc.io.input.stats;

import io.robroc.io.input.Format;
import io.robroc.io.input.InputTable;
import io.robroc.io.input.Reading;
import java.io.IOException;

/** SAS's transport format {@code .xpt}, in versions 5 and 8. */
public final class TransportFormat implements Format {
  @Override
  public boolean recognises(String start) {
    return start.matches("(?s)HEADER RECORD\\*{7}LIB(RARY|V8  ) HEADER.*");
  }

  @Override
  public InputTable open(Reading reading) throws IOException {
    return StatFile.table(
        reading, "SAS transport", (bytes, again, encoding) -> new TransportFile(bytes, encoding));
  }
}
