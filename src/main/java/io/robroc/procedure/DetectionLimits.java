package io.robroc.procedure;

import io.robroc.analysis.MeasuredRange;
import io.robroc.data.Block;
import io.robroc.data.Rows;
import io.robroc.data.Sum;
import io.robroc.roc.ByGroup;
import io.robroc.roc.MarkerScale;
import io.robroc.settings.Decimals;
import io.robroc.settings.InputException;
import io.robroc.settings.Problem;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * The highest L of a cohort's cells {@code <L}, and the lowest H of its cells {@code >H}. Nothing
 * orders such a cell and another value on its side of the limit, so all of those form one category.
 *
 * @param high as seen in a mirror, where it is a lower limit too
 */
public record DetectionLimits(DetectionLimits.Limit low, DetectionLimits.Limit high)
    implements Serializable {
  public static final DetectionLimits NONE = new DetectionLimits(Limit.NONE, Limit.NONE);

  /**
   * A limit may tie this share of the rows, or so many measured values for each of its own cells.
   */
  private static final double TIED_SHARE = 0.1;

  private static final int TIED_FOR_A_CELL = 5;

  /** A lower limit, and the number of cells that state it. */
  record Limit(double value, long cells) implements Serializable {
    static final Limit NONE = new Limit(Double.NEGATIVE_INFINITY, 0);

    Limit with(Limit other) {
      return value == other.value
          ? new Limit(value, cells + other.cells)
          : value > other.value ? this : other;
    }
  }

  /** Those of one cell. */
  public static DetectionLimits of(double limit, boolean below) {
    return below
        ? new DetectionLimits(new Limit(limit, 1), Limit.NONE)
        : new DetectionLimits(Limit.NONE, new Limit(-limit, 1));
  }

  public DetectionLimits with(DetectionLimits other) {
    return new DetectionLimits(low.with(other.low), high.with(other.high));
  }

  public MeasuredRange range() {
    return new MeasuredRange(low.value, -high.value + 0.0);
  }

  /**
   * What the limits do to a marker's rows.
   *
   * @throws InputException if they would cost much of its order
   */
  Problem warning(String marker, ByGroup<Rows> rows) {
    String remedy =
        ". Say what to do with values beyond a limit, with --censored limit, half or drop";
    if (low.value > -high.value) {
      throw new InputException(
          "not_a_number",
          String.format(
              "column %s has values below %s and values above %s, which have no order%s.",
              Wording.quote(marker),
              Decimals.exact(low.value),
              Decimals.exact(-high.value),
              remedy));
    }
    List<String> parts = new ArrayList<>();
    long measured = 0;
    for (int sign : new int[] {1, -1}) {
      Limit limit = sign > 0 ? low : high;
      if (limit.cells == 0) {
        continue;
      }
      Rows.Values markers = Block::response;
      Rows.Values isTied =
          markers.then(
              value ->
                  sign * value < limit.value && sign * value > -MarkerScale.BEYOND_LIMIT ? 1 : 0);
      long tied = Math.round(rows.both().stream().mapToDouble(own -> Sum.of(own, isTied)).sum());
      String value = Decimals.exact(sign * limit.value + 0.0);
      if (tied > TIED_FOR_A_CELL * limit.cells
          && tied > TIED_SHARE * (double) rows.both().stream().mapToLong(Rows::count).sum()) {
        throw new InputException(
            "not_a_number",
            String.format(
                "column %s has '%s%s' in %s, which would tie the %s on that side%s; or name it with"
                    + " --na.",
                Wording.quote(marker),
                sign > 0 ? "<" : ">",
                value,
                Wording.count(limit.cells, "row"),
                Wording.count(tied, "measured value"),
                remedy));
      }
      parts.add(
          String.format(
              sign > 0 ? "below %s for its lowest category" : "above %s for its highest category",
              value));
      measured += tied;
    }
    return Problem.warning(
        "censored_values",
        "took every "
            + Wording.quote(marker)
            + " "
            + String.join(", and ", parts)
            + (measured == 0
                ? "."
                : ". That ties " + Wording.count(measured, "measured value") + " too."));
  }
}
