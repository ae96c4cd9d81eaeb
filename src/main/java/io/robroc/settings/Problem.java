package io.robroc.settings;

import java.io.Serializable;

/** One row of the {@code problems} table. */
public record Problem(Severity severity, String code, String message) implements Serializable {

  /** A warning comes with results; an error stands in their place. */
  public enum Severity {
    WARNING,
    ERROR
  }

  public static Problem warning(String code, String message) {
    return new Problem(Severity.WARNING, code, message);
  }
}
