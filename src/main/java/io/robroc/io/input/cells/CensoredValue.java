package io.robroc.io.input.cells;

/** A cell such as {@code <0.5}, of which {@code --censored} has made nothing else. */
public record CensoredValue(String text, double limit, boolean below) {
  @Override
  public String toString() {
    return text;
  }
}
