package io.robroc.io.input;

import io.robroc.io.input.cells.Cells;
import io.robroc.io.input.cells.LabelledValue;
import io.robroc.io.input.cells.WantedColumns;
import io.robroc.settings.Decimals;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What is known of a wanted column before its cells are cleaned.
 *
 * @param holdsValues whether it may hold numbers
 * @param isNumeric whether it is known to, so that a level such as {@code <50} is not taken for a
 *     censored value
 * @param grouped whether 1.234 or 1,234 may be over a thousand
 * @param codes those of {@code --na}
 * @param labels no two of them equal; see {@link InputTable#labels}
 */
record ColumnMeaning(
    WantedColumns.Wanted wanted,
    boolean holdsValues,
    boolean isNumeric,
    ColumnMeaning.Percent percent,
    boolean grouped,
    Set<String> codes,
    Map<String, String> labels)
    implements Serializable {
  /** Which of its numbers are written as {@code 12.5%}. */
  enum Percent {
    NONE,
    ALL,
    /** Those of some cohorts, each of which is held to one way. */
    SOME
  }

  ColumnMeaning {
    // Two codes with one label stay two levels.
    Map<String, Long> uses =
        labels.values().stream()
            .collect(Collectors.groupingBy(label -> label, Collectors.counting()));
    Map<String, String> distinct = new HashMap<>();
    labels.forEach(
        (code, label) -> {
          if (!label.isBlank()) {
            distinct.put(
                code,
                Cells.composed(
                    Cells.trim(
                        uses.getOrDefault(label, 0L) > 1 ? label + " (" + code + ")" : label)));
          }
        });
    labels = distinct;
  }

  /** Whether its cells can be left as a typed source has them. */
  boolean isPlain() {
    return codes.isEmpty() && labels.isEmpty() && wanted.levels().isEmpty();
  }

  /** Whether {@code --na} names a cell, by its text, its number or its label. */
  boolean isCode(Object cell) {
    if (codes.isEmpty()) {
      return false;
    }
    String text = Cells.text(cell);
    OptionalDouble number = Cells.number(cell);
    return codes.contains(text)
        || codes.contains(labels.getOrDefault(text, text))
        || (number.isPresent() && codes.stream().map(Decimals::parse).anyMatch(number::equals));
  }

  /** A status and an identifier keep their codes. */
  Object labelled(Object cell) {
    boolean named =
        cell instanceof Number || (wanted.use() == WantedColumns.Use.COHORT && !wanted.isFactor());
    String label = named && !labels.isEmpty() ? labels.get(Cells.text(cell)) : null;
    if (label == null) {
      return cell;
    }
    return wanted.use() == WantedColumns.Use.COHORT
        ? label
        : holdsValues ? new LabelledValue(((Number) cell).doubleValue(), label) : cell;
  }
}
