package io.robroc.settings;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lists and ranges of numbers: {@code 0.05,0.1} or {@code 20:80:5}, or both mixed. */
public final class NumberList {
  private static final int MAX_VALUES = 10_000;

  private NumberList() {}

  /** The values in ascending order, each once. */
  public static double[] parse(String text) {
    DoubleStream.Builder values = DoubleStream.builder();
    long count = 0;
    for (String item : text.split(",", -1)) {
      double[] expanded = expand(item.strip());
      count += expanded.length;
      if (count > MAX_VALUES) {
        throw tooMany(text);
      }
      Arrays.stream(expanded).forEach(values);
    }
    return values.build().sorted().distinct().toArray();
  }

  /** Whether the text has the form {@code FROM:TO:STEP}, sensible or not. */
  public static boolean isRange(String text) {
    String[] parts = text.split(":", -1);
    return parts.length == 3 && Stream.of(parts).allMatch(part -> Decimals.parse(part).isPresent());
  }

  private static double[] expand(String item) {
    List<BigDecimal> parts = Stream.of(item.split(":", -1)).map(NumberList::number).toList();
    if (parts.size() == 1) {
      return new double[] {parts.get(0).doubleValue()};
    }
    if (parts.size() != 3
        || parts.get(2).signum() <= 0
        || parts.get(0).compareTo(parts.get(1)) > 0) {
      throw InputException.usage(
          Wording.quote(item)
              + " is not a range. Write FROM:TO:STEP, with FROM at most TO and STEP above 0.");
    }
    // In decimals, so that 0.01:0.99:0.01 holds 0.07 and not 0.07000000000000001.
    BigDecimal steps = parts.get(1).subtract(parts.get(0)).divideToIntegralValue(parts.get(2));
    if (steps.doubleValue() >= MAX_VALUES) {
      throw tooMany(item);
    }
    return IntStream.rangeClosed(0, steps.intValue())
        .mapToDouble(i -> parts.get(0).add(parts.get(2).multiply(new BigDecimal(i))).doubleValue())
        .toArray();
  }

  private static BigDecimal number(String text) {
    double value = Decimals.parse(text.strip()).orElse(Double.NaN);
    if (!Double.isFinite(value)) {
      throw InputException.usage(
          Wording.quote(text)
              + " is not a finite number. Write a list, such as 0.1,0.2, or FROM:TO:STEP.");
    }
    return BigDecimal.valueOf(value);
  }

  private static InputException tooMany(String text) {
    return InputException.usage(
        Wording.quote(text)
            + " has more than "
            + Wording.count(MAX_VALUES, "value")
            + ". Use a longer step.");
  }
}
