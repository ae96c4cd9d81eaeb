package io.robroc.roc;

import io.robroc.settings.Decimals;
import io.robroc.settings.InputException;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.util.List;
import java.util.OptionalDouble;

/**
 * A change of the marker's scale that keeps its order: none, {@code log y}, or {@code sign(power) *
 * y^power}.
 *
 * @param label as {@code --transform} spells it
 * @param power zero for the logarithm
 */
public record Transform(String label, double power) implements Serializable {
  public static final Transform NONE = new Transform("none", 1);

  /** Stands for the choice that a fit will make, and until then changes nothing. */
  public static final Transform AUTO = new Transform("auto", 1);

  public static final Transform LOG = new Transform("log", 0);
  public static final Transform SQRT = new Transform("sqrt", 0.5);
  private static final String POWER = "power:";

  public static Transform parse(String text) {
    for (Transform named : List.of(NONE, AUTO, LOG, SQRT)) {
      if (named.label.equals(text)) {
        return named;
      }
    }
    double power =
        text.startsWith(POWER) ? Decimals.parse(text.substring(POWER.length())).orElse(0) : 0;
    if (power == 0 || Double.isInfinite(power)) {
      throw InputException.usage(
          Wording.quote(text)
              + " is not a transform. Use none, auto, log, sqrt, or power:L with a number L other"
              + " than 0, as in power:-0.5.");
    }
    return new Transform(POWER + Decimals.exact(power), power);
  }

  public boolean accepts(double marker) {
    return marker > 0 || (marker == 0 && power > 0) || equals(NONE) || equals(AUTO);
  }

  /** The values that it accepts, in words. */
  public String domain() {
    return power > 0 ? "values of 0 or more" : "values above 0";
  }

  public double apply(double marker) {
    if (power == 1) {
      return marker;
    }
    return power == 0 ? Math.log(marker) : Math.signum(power) * Math.pow(marker, power);
  }

  /** The marker that has this transformed value; empty where no finite one does. */
  public OptionalDouble invert(double value) {
    if (power * value < 0 && !equals(NONE)) {
      return OptionalDouble.empty();
    }
    double marker = value;
    if (power != 1) {
      marker = power == 0 ? Math.exp(value) : Math.pow(Math.abs(value), 1 / power);
    }
    return Double.isFinite(marker) ? OptionalDouble.of(marker) : OptionalDouble.empty();
  }
}
