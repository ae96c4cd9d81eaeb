package io.robroc.io.output;

import io.robroc.io.Location;
import java.io.IOException;
import java.io.Serializable;
import java.util.UUID;
import org.apache.hadoop.fs.Path;
import org.apache.spark.util.SerializableConfiguration;

/** Where tasks put their files until the driver takes them into the result. */
public record Workspace(String folder, SerializableConfiguration hadoop) implements Serializable {

  /** Each call writes to files of its own, so a task that is run twice does no harm. */
  public PartWriter newWriter() throws IOException {
    return new PartWriter(
        Location.of(new Path(folder), hadoop.value()),
        UUID.randomUUID().toString(),
        hadoop.value());
  }
}
