package io.robroc.io.input.stats;

import io.robroc.io.input.Format;
import io.robroc.io.input.InputTable;
import io.robroc.io.input.Reading;
import java.io.IOException;

/** Stata's {@code .dta}. Versions before 110 are recognised only to be refused. */
public final class StataFormat implements Format {
  @Override
  public boolean recognises(String start) {
    return start.matches("(?s)(<stata_dta>|[f-s][\\x01\\x02]\\x01).*");
  }

  @Override
  public InputTable open(Reading reading) throws IOException {
    return StatFile.table(
        reading, "Stata", (bytes, again, encoding) -> new StataFile(bytes, again, encoding));
  }
}
