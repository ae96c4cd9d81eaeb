package io.robroc.io.input.formats;

import io.robroc.io.input.Engine;
import io.robroc.io.input.Format;
import io.robroc.io.input.InputTable;
import io.robroc.io.input.Reading;
import java.io.IOException;

/**
 * JSON Lines, or one array of records, which the engine reads. A column of numbers and text
 * together is read as text.
 */
public final class JsonLinesFormat implements Format {
  @Override
  public boolean recognises(String start) {
    return start.matches("(?s)(\u00ef\u00bb\u00bf)?\\s*(\\[\\s*)?\\{\\s*\".*");
  }

  @Override
  public InputTable open(Reading reading) throws IOException {
    if (reading.files().files().get(0).getPath().getName().matches("(?i).*\\.zip")) {
      reading.requireUnpacked("JSON");
    }
    return reading
        .engine()
        .readFiles(
            reading.files(),
            "json",
            reading.start().matches("(?s)[^{]*\\[.*") ? Engine.JSON_ARRAY : "JSON Lines",
            false);
  }
}
