package io.robroc.analysis;

import io.robroc.data.Block;
import io.robroc.sampling.Bounds;
import io.robroc.settings.Decimals;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;

/**
 * The markers between a cohort's cells {@code <low} and {@code >high}. All that lie beyond an end
 * are one category, whose value is the nearest number beyond it.
 */
public record MeasuredRange(double low, double high) implements Serializable {
  public static final MeasuredRange ALL =
      new MeasuredRange(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  public double[] tie(double[] markers) {
    return Arrays.stream(markers)
        .map(marker -> Math.max(Math.nextDown(low), Math.min(Math.nextUp(high), marker)))
        .toArray();
  }

  public Block tie(Block rows) {
    return equals(ALL) ? rows : rows.withResponse(tie(rows.response()));
  }

  /** A marker beyond an end, as a laboratory writes it. */
  public Optional<String> beyond(double marker) {
    return marker < low
        ? Optional.of("<" + Decimals.exact(low))
        : marker > high ? Optional.of(">" + Decimals.exact(high)) : Optional.empty();
  }

  /** Whether two values lie beyond the same end, and so have no order. */
  public boolean hides(double one, double other) {
    return (one < low && other < low) || (one > high && other > high);
  }

  /** An interval that reaches beyond an end is open on that side. */
  public Bounds open(Bounds limits) {
    return new Bounds(
        limits.lower() < low ? Double.NEGATIVE_INFINITY : limits.lower(),
        limits.upper() > high ? Double.POSITIVE_INFINITY : limits.upper(),
        limits.error());
  }
}
