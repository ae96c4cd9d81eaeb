package io.robroc.text;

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

  /** Stricter than {@link Double#parseDouble}, which also takes {@code 3d} and hexadecimals. */
  public static OptionalDouble parse(String text) {
    if (NUMBER.matcher(text).matches()) {
      return OptionalDouble.of(Double.parseDouble(text));
    }
    if (INFINITY.matcher(text).matches()) {
      return OptionalDouble.of(
          text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
    }
    return OptionalDouble.empty();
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
}
