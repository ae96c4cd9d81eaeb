package io.robroc.io.input.parquet;

import io.robroc.io.input.Format;
import io.robroc.io.input.InputTable;
import io.robroc.io.input.Reading;
import java.io.IOException;

/** Parquet. Files in partition folders are left to the engine, which knows the folders' columns. */
public final class ParquetFormat implements Format {
  static final String LABEL = "Parquet";

  static InputTable byEngine(Reading reading) {
    return reading.engine().readFiles(reading.files(), "parquet", LABEL, true);
  }

  @Override
  public boolean recognises(String start) {
    return start.startsWith("PAR1");
  }

  @Override
  public InputTable open(Reading reading) throws IOException {
    return reading.files().arePartitioned() ? byEngine(reading) : new ParquetTable(reading);
  }
}
