package io.robroc.io.input.cells;

/** A cell that is meant as a number, and is none that can be read without more being said. */
public record AmbiguousNumber(String text, String remedy) {
  @Override
  public String toString() {
    return text;
  }
}
