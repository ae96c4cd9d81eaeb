package io.robroc.io.output;

import io.robroc.io.DriverHadoop;
import io.robroc.io.Json;
import io.robroc.io.Location;
import io.robroc.io.PortableConfiguration;
import io.robroc.table.Field;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;

/** Where tasks put their files until the driver takes them into the result. */
public record Workspace(String folder, PortableConfiguration hadoop) implements Serializable {

  /** Each call writes to files of its own, so a task that is run twice does no harm. */
  public PartWriter newWriter() throws IOException {
    return new PartWriter(
        Location.of(new Path(folder), hadoop.value()),
        UUID.randomUUID().toString(),
        hadoop.value());
  }

  /** Writes rows, or lines. */
  public interface Writing {
    void to(PartWriter writer) throws IOException;
  }

  /** The finished files of one piece of work. */
  public List<Part> write(Writing work) {
    try (PartWriter writer = newWriter()) {
      work.to(writer);
      return writer.finish();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Does what the libraries are slow to do for the first time. It writes no result. */
  public static void rehearse() {
    try {
      Location.parse("", UUID.randomUUID().toString(), DriverHadoop.none()).exists();
      try (ParquetRows nowhere =
          new ParquetRows(
              new FSDataOutputStream(OutputStream.nullOutputStream(), null),
              ParquetRows.Copied.NOTHING,
              List.of(new Field("text", Field.Type.TEXT), new Field("number", Field.Type.DOUBLE)),
              DriverHadoop.none())) {
        nowhere.write(new Object[] {Json.pretty(Map.of("", List.of(0.5, new double[1]))), 0.5});
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
