package io.robroc.io.input.formats;

import io.robroc.io.PortableConfiguration;
import io.robroc.io.input.Format;
import io.robroc.io.input.InputTable;
import io.robroc.io.input.Reading;
import io.robroc.io.input.rows.ColumnUnion;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.apache.orc.OrcFile;
import org.apache.orc.Reader;

/** ORC, which the engine reads. */
public final class OrcFormat implements Format {
  @Override
  public boolean recognises(String start) {
    return start.matches("(?s)ORC.*[\\x00-\\x08].*");
  }

  @Override
  public InputTable open(Reading reading) throws IOException {
    reading.requireUnpacked("ORC");
    PortableConfiguration hadoop = reading.engine().hadoop();
    List<List<String>> headers =
        reading.survey(
            file -> {
              try (Reader reader =
                  OrcFile.createReader(new Path(file), OrcFile.readerOptions(hadoop.value()))) {
                return List.copyOf(reader.getSchema().getFieldNames());
              }
            });
    new ColumnUnion(reading.files(), headers)
        .requireAlike(
            reading.wanted(), (file, name) -> headers.get(file).contains(name) ? "values" : null);
    return reading.engine().readFiles(reading.files(), "orc", "ORC", true);
  }
}
