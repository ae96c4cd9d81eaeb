package io.robroc.settings;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** Reads and writes numbers with a decimal point. */
public final class Decimals {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?+(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?+\\d++)?+");
  private static final Pattern INFINITY = Pattern.compile("(?i)[+-]?inf(?:inity)?");

  private Decimals() {}

  /** Whether its first letter rules out a number, which spares a column of names the patterns. */
  public static boolean isWord(String text) {
    return !text.isEmpty()
        && Character.isLetter(text.charAt(0))
        && Character.toLowerCase(text.charAt(0)) != 'i';
  }

  /** Stricter than {@link Double#parseDouble}, which also takes {@code 3d} and hexadecimals. */
  public static OptionalDouble parse(String text) {
    double plain = plain(text);
    if (!Double.isNaN(plain)) {
      return OptionalDouble.of(plain);
    }
    if (isWord(text)) {
      return OptionalDouble.empty();
    }
    if (NUMBER.matcher(text).matches()) {
      return OptionalDouble.of(Double.parseDouble(text));
    }
    if (INFINITY.matcher(text).matches()) {
      return OptionalDouble.of(
          text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
    }
    return OptionalDouble.empty();
  }

  /**
   * Up to 15 digits and a point: two exact doubles, whose quotient is rounded rightly. Else NaN.
   */
  private static double plain(String text) {
    long digits = 0;
    long divisor = 0;
    int count = 0;
    for (int i = text.startsWith("-") ? 1 : 0; i < text.length(); i++) {
      char symbol = text.charAt(i);
      if (symbol == '.' && divisor == 0) {
        divisor = 1;
      } else if (symbol >= '0' && symbol <= '9' && ++count <= 15) {
        digits = 10 * digits + (symbol - '0');
        divisor *= 10;
      } else {
        return Double.NaN;
      }
    }
    return count == 0
        ? Double.NaN
        : (text.startsWith("-") ? -1.0 : 1.0) * (double) digits / (double) Math.max(1, divisor);
  }

  /** Text that reads back as the same double; whole numbers have no fraction. */
  public static String exact(double value) {
    return tidy(Double.toString(value));
  }

  /** From the way that Java writes a double to that of {@link #exact}. */
  public static String tidy(String text) {
    if (text.indexOf('E') >= 0) {
      return write(new BigDecimal(text));
    }
    if (text.equals("-0.0")) {
      return "0";
    }
    return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
  }

  /** Four significant digits for a person to read, or the whole integer part if that is longer. */
  public static String brief(double value) {
    return Double.isFinite(value) ? write(rounded(value)) : Double.toString(value);
  }

  /** As {@link #brief} for a finite value, with trailing zeros kept so that a column lines up. */
  public static String significant(double value) {
    BigDecimal rounded = rounded(value);
    return rounded.setScale(rounded.scale() + Math.max(0, 4 - rounded.precision())).toString();
  }

  public static String fixed(double value, int decimals) {
    return String.format(Locale.ROOT, "%." + decimals + "f", value);
  }

  /** With commas between thousands. */
  public static String grouped(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  private static BigDecimal rounded(double value) {
    BigDecimal decimal = BigDecimal.valueOf(value);
    int integerDigits = decimal.precision() - decimal.scale();
    return decimal.round(new MathContext(integerDigits > 15 ? 4 : Math.max(4, integerDigits)));
  }

  private static String write(BigDecimal value) {
    BigDecimal stripped = value.stripTrailingZeros();
    int exponent = stripped.precision() - stripped.scale();
    return exponent > -6 && exponent <= 15 ? stripped.toPlainString() : stripped.toString();
  }

  /** Through whole numbers where they have few decimals, so that 0.3 / 3 equals 0.4 / 4. */
  public static double ratio(double above, double below) {
    for (double unit = 1e12; unit > 1; unit /= 1e3) {
      double first = Math.rint(above * unit);
      double second = Math.rint(below * unit);
      if (Math.max(Math.abs(first), Math.abs(second)) < 1e15
          && first / unit == above
          && second / unit == below) {
        return first / second;
      }
    }
    return above / below;
  }
}
