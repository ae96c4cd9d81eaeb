package io.robroc.io.input;

import io.robroc.io.Workers;

/** Workers that can also read some tables by themselves. */
public interface Engine extends Workers {
  /**
   * Reads files with one of the engine's own sources.
   *
   * @param source the engine's name for their format
   * @param label ours
   * @param typed see {@link InputTable#isTyped}
   */
  InputTable readFiles(InputFiles files, String source, String label, boolean typed);

  InputTable readCatalog(String name);
}
