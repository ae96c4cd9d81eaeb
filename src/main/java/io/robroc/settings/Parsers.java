package io.robroc.settings;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads the plain kinds of value that settings have. */
public final class Parsers {
  private Parsers() {}

  /** The choice with this name, in any letter case. */
  public static <T> T choice(String text, List<T> choices, Function<T, String> name) {
    List<String> names = choices.stream().map(name).toList();
    int index = names.stream().map(Wording::lower).toList().indexOf(Wording.lower(text.strip()));
    if (index < 0) {
      throw InputException.usage(
          Wording.quote(text) + " is not known. Use " + Wording.list(names) + ".");
    }
    return choices.get(index);
  }

  /** The words between commas. A comma after a backslash is part of its word. */
  public static List<String> words(String text) {
    return Stream.of(text.split("(?<!\\\\),", -1))
        .map(word -> word.replace("\\,", ",").strip())
        .toList();
  }

  /** The inverse of {@link #words}. */
  public static String joined(List<String> words) {
    return words.stream().map(word -> word.replace(",", "\\,")).collect(Collectors.joining(","));
  }

  /** A finite number that passes a test; the rule says which in words. */
  public static double number(String text, DoublePredicate test, String rule) {
    double value = Decimals.parse(text.strip()).orElse(Double.NaN);
    if (!Double.isFinite(value) || !test.test(value)) {
      throw isNot(text, rule);
    }
    return value;
  }

  public static int whole(String text, int least, int most) {
    return (int)
        number(
            text,
            value -> value == Math.rint(value) && value >= least && value <= most,
            "a whole number from " + least + " to " + Decimals.grouped(most));
  }

  /** Any that a long holds, to its last digit; 1e6 too. */
  public static long whole(String text) {
    try {
      return new BigDecimal(text.strip()).longValueExact();
    } catch (ArithmeticException | NumberFormatException e) {
      throw isNot(text, "a whole number");
    }
  }

  private static InputException isNot(String text, String rule) {
    return InputException.usage(Wording.quote(text) + " is not " + rule + ". Give one that is.");
  }
}
