package io.robroc.roc;

import io.robroc.data.Block;
import io.robroc.data.Rows;
import java.util.Arrays;
import java.util.OptionalDouble;

/** From the marker's own units to the working scale, on which disease raises it, and back. */
public record MarkerScale(Transform transform, Direction direction) implements Rows.Mapping {

  public double toWorking(double marker) {
    return oriented(transform.apply(marker));
  }

  /** Puts the markers on the working scale. */
  @Override
  public Block apply(Block block) {
    if (transform.power() == 1 && direction == Direction.HIGHER) {
      return block;
    }
    double[] markers = block.response();
    double[] working = new double[markers.length];
    Arrays.setAll(working, i -> toWorking(markers[i]));
    return block.withResponse(working);
  }

  /** Empty where the value lies beyond every marker that the transform accepts. */
  public OptionalDouble toMarker(double working) {
    return transform.invert(oriented(working));
  }

  /** Infinite, with the right sign, where no marker has the value. */
  public double toMarkerOrBeyond(double working) {
    double value = oriented(working);
    OptionalDouble marker =
        Double.isFinite(value) ? transform.invert(value) : OptionalDouble.empty();
    return marker.orElse(value == 0 ? Double.POSITIVE_INFINITY : value * Double.POSITIVE_INFINITY);
  }

  private double oriented(double value) {
    return direction == Direction.HIGHER ? value : 0 - value;
  }
}
