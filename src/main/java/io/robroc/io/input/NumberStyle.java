package io.robroc.io.input;

import io.robroc.io.input.cells.Cells;
import io.robroc.settings.Decimals;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** How numbers are written as text. */
public enum NumberStyle {
  POINT,
  COMMA,
  /** A point is taken as decimal, and a comma as neither that nor a mark of thousands. */
  UNKNOWN;

  private static final Pattern WITH_COMMAS =
      Pattern.compile("[+-]?[1-9]\\d{0,2}(?:,\\d{3}){1,6}(?:\\.\\d*)?");
  private static final Pattern IN_DOUBT = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern SPACED =
      Pattern.compile("[+-]?[1-9]\\d{0,2}(?:[ \u00a0\u202f']\\d{3}){1,6}(?:[.,]\\d*)?");

  /** What some cells show; unknown if they show nothing, and empty if they show both. */
  static Optional<NumberStyle> shownBy(Stream<String> cells) {
    Set<NumberStyle> shown = EnumSet.noneOf(NumberStyle.class);
    cells.forEach(
        cell -> {
          boolean byPoint = POINT.read(cell).isPresent();
          if (byPoint != COMMA.read(cell).isPresent()) {
            shown.add(byPoint ? POINT : COMMA);
          }
        });
    return shown.size() > 1
        ? Optional.empty()
        : Optional.of(shown.stream().findFirst().orElse(UNKNOWN));
  }

  /** Whether it is 1.234 or 1,234 or the like. */
  static boolean isInDoubt(String cell) {
    return IN_DOUBT.matcher(cell).matches();
  }

  /** Whether it reads such a cell as a whole number. */
  boolean takesForThousands(String cell) {
    return this != UNKNOWN && cell.indexOf(this == COMMA ? '.' : ',') >= 0 && isInDoubt(cell);
  }

  /** The number as {@link Decimals} reads it, if the cell is one. */
  Optional<String> read(String cell) {
    if (Decimals.isWord(cell)) {
      return Optional.empty();
    }
    if ((this != COMMA || cell.indexOf('.') < 0) && Decimals.parse(cell).isPresent()) {
      return Optional.of(cell);
    }
    String text = cell.replace('\u2212', '-');
    if (SPACED.matcher(text).matches()) {
      text = text.replaceAll("[ \u00a0\u202f']", "");
    }
    if (this == COMMA) {
      text = text.replace('.', '\0').replace(',', '.').replace('\0', ',');
    }
    if (this != UNKNOWN && WITH_COMMAS.matcher(text).matches()) {
      text = text.replace(",", "");
    }
    return Optional.of(text).filter(number -> Decimals.parse(number).isPresent());
  }

  static String withoutPercent(String cell) {
    return cell.endsWith("%") ? Cells.trim(cell.substring(0, cell.length() - 1)) : cell;
  }
}
