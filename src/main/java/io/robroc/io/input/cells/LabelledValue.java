package io.robroc.io.input.cells;

/** A number that a statistics program's file gives a label, which is its text. */
public record LabelledValue(double code, String label) {
  @Override
  public String toString() {
    return label;
  }
}
