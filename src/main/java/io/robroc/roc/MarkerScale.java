package io.robroc.roc;

import io.robroc.data.Block;
import io.robroc.data.Rows;
import io.robroc.settings.Decimals;
import java.util.Arrays;
import java.util.OptionalDouble;

/**
 * From the marker's own units to the working scale, on which disease raises it, and back.
 *
 * @param shift added before the transform
 */
public record MarkerScale(Transform transform, double shift, Direction direction)
    implements Rows.Mapping {
  /** With its sign, stands for a marker of which only is known that it lies beyond a limit. */
  public static final double BEYOND_LIMIT = Double.MAX_VALUE;

  public MarkerScale(Transform transform, Direction direction) {
    this(transform, 0, direction);
  }

  public MarkerScale with(Transform other) {
    return new MarkerScale(other, shift, direction);
  }

  public boolean accepts(double marker) {
    return transform.accepts(marker + shift);
  }

  /** The transform and any shift, in words. */
  public String label() {
    return transform.label() + (shift == 0 ? "" : " after adding " + Decimals.exact(shift));
  }

  /** A marker that is too low for the transform lies beyond all that it accepts. */
  public double toWorking(double marker) {
    double shifted = shift == 0 ? marker : marker + shift;
    return oriented(
        shifted <= 0 && !accepts(marker) ? Double.NEGATIVE_INFINITY : transform.apply(shifted));
  }

  /** Puts the markers on the working scale. */
  @Override
  public Block apply(Block block) {
    if (changesNoSize() && direction == Direction.HIGHER) {
      return block;
    }
    double[] markers = block.response();
    double[] working = new double[markers.length];
    Arrays.setAll(working, i -> toWorking(markers[i]));
    return block.withResponse(working);
  }

  /** Empty where the value lies beyond every marker that the transform accepts. */
  public OptionalDouble toMarker(double working) {
    OptionalDouble shifted = transform.invert(oriented(working));
    if (shifted.isEmpty() || changesNoSize()) {
      return shifted;
    }
    double marker = shifted.getAsDouble() - shift;
    // A threshold of 3 must not come back as 2.9999999999999996, which a marker of 3 would pass.
    double round = Math.rint(marker * 1e6) / 1e6 + 0.0;
    boolean same =
        Math.abs(round - marker) < 1e-13 * Math.abs(shifted.getAsDouble())
            && toWorking(round) == working;
    return OptionalDouble.of(same ? round : marker);
  }

  /** Infinite, with the right sign, where no marker has the value. */
  public double toMarkerOrBeyond(double working) {
    double value = oriented(working);
    OptionalDouble marker = Double.isFinite(value) ? toMarker(working) : OptionalDouble.empty();
    return marker.orElse(value == 0 ? Double.POSITIVE_INFINITY : value * Double.POSITIVE_INFINITY);
  }

  private boolean changesNoSize() {
    return transform.power() == 1 && shift == 0;
  }

  private double oriented(double value) {
    return direction == Direction.HIGHER ? value : 0 - value;
  }
}
