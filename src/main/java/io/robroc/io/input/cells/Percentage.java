package io.robroc.io.input.cells;

/** A marker such as {@code 6.5%}, in a column whose cohorts may each have their own unit. */
public record Percentage(String text, double number) {
  @Override
  public String toString() {
    return text;
  }
}
