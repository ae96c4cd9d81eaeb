package io.robroc.io.input.parquet;

import io.robroc.io.input.Format;
import io.robroc.io.input.InputTable;
import io.robroc.io.input.Reading;
import java.io.IOException;

/** Parquet. */
public final class ParquetFormat implements Format {
  static final String LABEL = "Parquet";

  @Override
  public boolean recognises(String start) {
    return start.startsWith("PAR1");
  }

  @Override
  public InputTable open(Reading reading) throws IOException {
    reading.requireUnpacked(LABEL);
    return new ParquetTable(reading);
  }
}
