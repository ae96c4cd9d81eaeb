package io.robroc.formula;

import io.robroc.settings.Decimals;
import java.io.Serializable;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;

/**
 * A column that a formula uses. In a block, a factor's value is the index of its level.
 *
 * @param levels empty for a numeric covariate
 */
public record Covariate(String name, List<String> levels) implements Serializable {

  public static Covariate numeric(String name) {
    return new Covariate(name, List.of());
  }

  /** Sorts the levels: by value if all are numbers, otherwise by character code. */
  public static Covariate factor(String name, Collection<String> levels) {
    Comparator<String> order = Comparator.naturalOrder();
    if (levels.stream().allMatch(level -> Decimals.parse(level).isPresent())) {
      order =
          Comparator.<String>comparingDouble(level -> Decimals.parse(level).orElseThrow())
              .thenComparing(order);
    }
    return new Covariate(name, levels.stream().distinct().sorted(order).toList());
  }

  /** With its levels as they stand in a list, which may have others or none. */
  public Covariate inOrderOf(List<String> order) {
    return new Covariate(
        name, levels.stream().sorted(Comparator.comparingInt(order::indexOf)).toList());
  }

  public boolean isFactor() {
    return !levels.isEmpty();
  }

  /** A value from a block as the user knows it: a level, or the number itself. */
  public Serializable decode(double value) {
    return isFactor() && !Double.isNaN(value) ? levels.get((int) value) : Double.valueOf(value);
  }

  public String describe(double value) {
    return isFactor() ? levels.get((int) value) : Decimals.exact(value);
  }
}
