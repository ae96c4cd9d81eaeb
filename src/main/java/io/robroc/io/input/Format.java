package io.robroc.io.input;

import java.io.IOException;

/**
 * A file format, which is told by its first bytes whatever a file's name. The formats are listed in
 * the resource {@code META-INF/services/io.robroc.io.input.Format}.
 */
public interface Format {
  /** Sees up to 256 bytes, after any decompression, as one character each. */
  boolean recognises(String start);

  /** Whatever its library throws, here or in a task, becomes an error of the input. */
  InputTable open(Reading reading) throws IOException;

  /** Whether it is tried only after all others. */
  default boolean isLastResort() {
    return false;
  }

  /** Whether {@code --sheet} means something to it. */
  default boolean hasSheets() {
    return false;
  }
}
