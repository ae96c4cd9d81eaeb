package io.robroc.roc;

import java.io.Serializable;
import java.util.Arrays;
import java.util.OptionalDouble;

/** From the marker's own units to the working scale, on which disease raises it, and back. */
public record MarkerScale(Transform transform, Direction direction) implements Serializable {

  public double toWorking(double marker) {
    return oriented(transform.apply(marker));
  }

  public double[] toWorking(double[] markers) {
    double[] working = new double[markers.length];
    Arrays.setAll(working, i -> toWorking(markers[i]));
    return working;
  }

  /** Empty where the value lies beyond every marker that the transform accepts. */
  public OptionalDouble toMarker(double working) {
    return transform.invert(oriented(working));
  }

  private double oriented(double value) {
    return direction == Direction.HIGHER ? value : 0 - value;
  }
}
