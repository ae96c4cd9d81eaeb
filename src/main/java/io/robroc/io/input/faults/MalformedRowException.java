package io.robroc.io.input.faults;

/** A row that cannot be read. The message continues a sentence that starts with the row's place. */
public final class MalformedRowException extends RuntimeException {
  public MalformedRowException(String message) {
    super(message);
  }
}
