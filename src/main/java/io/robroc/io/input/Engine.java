package io.robroc.io.input;

import io.robroc.io.Location;
import io.robroc.io.Workers;
import io.robroc.io.input.files.InputFiles;
import java.io.IOException;
import java.util.Optional;

/** Workers that can also read some tables by themselves. */
public interface Engine extends Workers {
  /** The label of a format whose records span lines. */
  String JSON_ARRAY = "a JSON array";

  /**
   * Reads files with one of the engine's own sources.
   *
   * @param source the engine's name for their format
   * @param label ours
   * @param typed see {@link InputTable#isTyped}
   */
  InputTable readFiles(InputFiles files, String source, String label, boolean typed);

  /** Sees the files before they are read, and may find them too large. */
  default void admit(InputFiles files) {}

  /** A versioned table is held at its present version. */
  InputTable readCatalog(String name);

  /** The catalog's name for a folder, if it is a table that the engine has the connector for. */
  default Optional<String> tableAt(Location folder) throws IOException {
    return Optional.empty();
  }
}
