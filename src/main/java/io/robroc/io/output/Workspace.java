package io.robroc.io.output;

import io.robroc.io.Location;
import io.robroc.io.PortableConfiguration;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.UUID;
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
}
