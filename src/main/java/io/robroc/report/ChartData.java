package io.robroc.report;

import io.robroc.inference.Estimate;
import io.robroc.sampling.Bounds;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Numbers for a page's data: short, and null where there is none. */
final class ChartData {
  /** The five numbers of a box. */
  static final double[] BOX = {0.05, 0.25, 0.5, 0.75, 0.95};

  /** Cut and not rounded, so that the page rounds once, as the text does. */
  private static final MathContext DIGITS = new MathContext(7, RoundingMode.DOWN);

  private static final int LONGEST_TEXT = 80;

  private ChartData() {}

  static @Nullable Double amount(double value) {
    return Double.isFinite(value)
        ? (Math.abs(value) < 1e5 ? BigDecimal.valueOf(value).round(DIGITS).doubleValue() : value)
        : null;
  }

  static List<@Nullable Double> amounts(DoubleStream values) {
    return values.<@Nullable Double>mapToObj(ChartData::amount).toList();
  }

  /** Cut to five decimals, which the page shows three of. */
  static List<@Nullable Double> fractions(DoubleStream values) {
    return values
        .<@Nullable Double>mapToObj(
            value ->
                Double.isFinite(value)
                    ? BigDecimal.valueOf(value).setScale(5, RoundingMode.DOWN).doubleValue()
                    : null)
        .toList();
  }

  /** Estimates, with their intervals if there are any. */
  static Map<String, Object> estimates(
      List<Estimate> all, Function<DoubleStream, List<@Nullable Double>> rounding) {
    Map<String, Object> data =
        new TreeMap<>(Map.of("value", rounding.apply(all.stream().mapToDouble(Estimate::value))));
    if (all.stream().anyMatch(each -> each.bounds() != null)) {
      List<Bounds> bounds =
          all.stream()
              .map(each -> Objects.requireNonNullElse(each.bounds(), Bounds.UNKNOWN))
              .toList();
      data.put("lower", rounding.apply(bounds.stream().mapToDouble(Bounds::lower)));
      data.put("upper", rounding.apply(bounds.stream().mapToDouble(Bounds::upper)));
    }
    return data;
  }

  static Map<String, Object> areas(List<Estimate> areas) {
    return estimates(areas, ChartData::fractions);
  }

  /** At most so many indices below a count, evenly spaced and with both ends. */
  static int[] spaced(int count, int most) {
    int shown = Math.min(count, most);
    return IntStream.range(0, shown)
        .map(k -> (int) Math.round(k * (count - 1.0) / Math.max(1, shown - 1)))
        .toArray();
  }

  static DoubleStream pick(double[] values, int[] indices) {
    return Arrays.stream(indices).mapToDouble(index -> values[index]);
  }

  /** The indices of some rows and columns of a table that is stored row by row. */
  static int[] cells(int[] rows, int[] columns, int width) {
    return Arrays.stream(rows)
        .flatMap(row -> Arrays.stream(columns).map(column -> row * width + column))
        .toArray();
  }

  /** A cell of the user's, with text cut to what a chart can show. */
  static Object cell(Object value) {
    if (value instanceof Double number && number.isNaN()) {
      return "";
    }
    return value instanceof String text && text.length() > LONGEST_TEXT
        ? text.substring(0, LONGEST_TEXT) + "…"
        : value;
  }

  /** Keys and values in turn, in that order on every run. */
  static Map<String, Object> object(Object... pairs) {
    Map<String, Object> object = new LinkedHashMap<>();
    for (int k = 0; k < pairs.length; k += 2) {
      object.put((String) pairs[k], pairs[k + 1]);
    }
    return object;
  }
}
