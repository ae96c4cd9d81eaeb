package io.robroc.calibration;

import io.robroc.sampling.Bounds;
import io.robroc.settings.Problem;
import java.io.Serializable;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;

/**
 * What a new cohort shows of one half of a model's promise.
 *
 * @param text the finding, and the figures that it follows from
 */
public record Verdict(Verdict.Outcome outcome, String text) implements Serializable {
  /** From the best to the worst. */
  public enum Outcome {
    HOLDS,
    CANNOT_TELL,
    FAILS
  }

  /** A figure holds if its limits lie within a range, and fails if they lie outside it. */
  static Outcome judge(Bounds limits, Bounds range) {
    if (limits.upper() < range.lower() || limits.lower() > range.upper()) {
      return Outcome.FAILS;
    }
    return range.holds(limits.lower()) && range.holds(limits.upper())
        ? Outcome.HOLDS
        : Outcome.CANNOT_TELL;
  }

  /** Nothing if it holds. */
  Optional<Problem> warning(String codeOfFailure, String remedy) {
    String message = StringUtils.uncapitalize(text) + " ";
    return switch (outcome) {
      case HOLDS -> Optional.empty();
      case CANNOT_TELL ->
          Optional.of(Problem.warning("cannot_tell", message + "Validate on more rows."));
      case FAILS -> Optional.of(Problem.warning(codeOfFailure, message + remedy));
    };
  }
}
