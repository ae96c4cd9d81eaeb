package io.robroc.roc;

/** Which way disease moves the marker. */
public enum Direction {
  HIGHER,
  LOWER;

  public Direction opposite() {
    return this == HIGHER ? LOWER : HIGHER;
  }
}
