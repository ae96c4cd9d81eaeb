package io.robroc.settings;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.function.Supplier;

/** Bad usage or bad data. The message names the column or flag, the value and the remedy. */
public final class InputException extends IllegalArgumentException {
  private final String code;

  /** The code is a stable, machine-readable name for the cause, such as {@code zero_scale}. */
  public InputException(String code, String message) {
    super(message);
    this.code = code;
  }

  /** A flag or formula that is wrong whatever the data. */
  public static InputException usage(String message) {
    return new InputException("usage", message);
  }

  public Problem problem() {
    return new Problem(Problem.Severity.ERROR, code, requireNonNull(getMessage()));
  }

  /** Empty if a trial fails. */
  public static <T> Optional<T> attempt(Supplier<T> trial) {
    try {
      return Optional.of(trial.get());
    } catch (InputException e) {
      return Optional.empty();
    }
  }
}
