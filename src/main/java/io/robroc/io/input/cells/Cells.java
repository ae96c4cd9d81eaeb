package io.robroc.io.input.cells;

import io.robroc.settings.Decimals;
import io.robroc.table.Field;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The two readings of a cell that is not missing. */
public final class Cells {

  private static final char FIRST_ACCENT = 0x300;

  private Cells() {}

  public static OptionalDouble number(Object cell) {
    if (cell instanceof Number number) {
      return OptionalDouble.of(number.doubleValue());
    }
    if (cell instanceof Percentage percentage) {
      return OptionalDouble.of(percentage.number());
    }
    if (cell instanceof LabelledValue labelled) {
      return OptionalDouble.of(labelled.code());
    }
    return cell instanceof String text ? Decimals.parse(text) : OptionalDouble.empty();
  }

  /** Without the spaces around it, those that do not break or show included. */
  public static String trim(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isSpace(text.charAt(from))) {
      from++;
    }
    while (from < to && isSpace(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  private static boolean isSpace(char symbol) {
    return symbol <= ' '
        || (symbol > 127
            && (Character.isSpaceChar(symbol) || symbol == '\u200b' || symbol == '\ufeff'));
  }

  /** Text as it is; a number without a needless fraction. */
  public static String text(Object cell) {
    if (cell instanceof Double number) {
      return Decimals.exact(number);
    }
    return cell instanceof BigDecimal decimal
        ? decimal.stripTrailingZeros().toPlainString()
        : cell.toString();
  }

  /** The cell for a value from a source that states its types. */
  public static @Nullable Object ofTyped(@Nullable Object value) {
    if (value instanceof Boolean flag) {
      return flag ? "TRUE" : "FALSE";
    }
    if (value instanceof String text) {
      return text.isBlank() ? null : text;
    }
    if (value instanceof Number number && Double.isNaN(number.doubleValue())) {
      return null;
    }
    return value instanceof Float single ? Double.valueOf(widen(single)) : value;
  }

  /** As a column of this type is written. */
  public static @Nullable Object as(Field.Type type, @Nullable Object cell) {
    return cell == null
        ? null
        : switch (type) {
          case TEXT -> text(cell);
          case DOUBLE -> ((Number) cell).doubleValue();
          default -> cell;
        };
  }

  /** Through its digits, so that the float 0.1 is the double 0.1. */
  public static double widen(float value) {
    return Double.parseDouble(Float.toString(value));
  }

  /** With each accent joined to its letter, which a Mac may store apart. */
  public static String composed(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= FIRST_ACCENT) {
        return Normalizer.normalize(text, Normalizer.Form.NFC);
      }
    }
    return text;
  }
}
