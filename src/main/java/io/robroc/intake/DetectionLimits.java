package io.robroc.intake;

import io.robroc.io.input.cells.CensoredValue;
import io.robroc.settings.Decimals;
import io.robroc.settings.Problem;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The highest L of a marker's cells {@code <L}, and the lowest H of its cells {@code >H}; infinite
 * where it has none. Nothing orders such a cell and another value on its side of the limit, so all
 * of those form one category.
 */
public record DetectionLimits(double low, double high) implements Serializable {
  static final DetectionLimits NONE =
      new DetectionLimits(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  DetectionLimits with(CensoredValue cell) {
    return with(
        cell.below()
            ? new DetectionLimits(cell.limit(), high)
            : new DetectionLimits(low, cell.limit()));
  }

  DetectionLimits with(DetectionLimits other) {
    return new DetectionLimits(Math.max(low, other.low), Math.min(high, other.high));
  }

  /**
   * Each of the two categories is the nearest number beyond its limit. An infinite marker stays, to
   * be refused.
   */
  double[] apply(double[] markers) {
    return equals(NONE)
        ? markers
        : Arrays.stream(markers)
            .map(
                marker ->
                    Double.isInfinite(marker)
                        ? marker
                        : Math.max(Math.nextDown(low), Math.min(Math.nextUp(high), marker)))
            .toArray();
  }

  Problem warning(String marker) {
    List<String> parts = new ArrayList<>();
    if (Double.isFinite(low)) {
      parts.add("below " + Decimals.exact(low) + " for its lowest category");
    }
    if (Double.isFinite(high)) {
      parts.add("above " + Decimals.exact(high) + " for its highest category");
    }
    return Problem.warning(
        "censored_values",
        "took every " + Wording.quote(marker) + " " + String.join(", and ", parts) + ".");
  }
}
