package io.robroc.formula;

import io.robroc.data.Bisection;
import io.robroc.settings.Decimals;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A factor that is made of a number, as by {@code cut()}.
 *
 * @param right whether an interval holds its upper end, and not its lower
 * @param closed whether the outermost one holds both
 */
record Intervals(double[] breaks, boolean right, boolean closed, List<String> levels)
    implements Serializable {
  /** For a comparison, whose number is 0 or 1. */
  static final Intervals LOGICAL =
      new Intervals(new double[] {-1, 0, 1}, true, false, List.of("FALSE", "TRUE"));

  static Intervals of(Expression.Call call, FormulaText source) {
    String usage =
        "cut(x, c(0, 40, 60, Inf)), with three or more different breaks, and perhaps right = FALSE"
            + " or include.lowest = TRUE";
    Map<String, Expression> given =
        Literals.options(call, source, usage, "breaks", "right", "include.lowest");
    List<Expression> items = Literals.items(given.getOrDefault("breaks", call));
    double[] breaks =
        items.stream()
            .flatMapToDouble(item -> Literals.number(item).stream())
            .sorted()
            .distinct()
            .toArray();
    if (breaks.length < Math.max(3, items.size())) {
      throw source.error(call.position(), "write " + usage + ".");
    }
    boolean right = Literals.flag(given, "right", true, source);
    boolean closed = Literals.flag(given, "include.lowest", false, source);
    List<String> levels =
        IntStream.range(1, breaks.length)
            .mapToObj(
                k ->
                    (right && !(closed && k == 1) ? "(" : "[")
                        + text(breaks[k - 1])
                        + ","
                        + text(breaks[k])
                        + (right || (closed && k == breaks.length - 1) ? "]" : ")"))
            .toList();
    return new Intervals(breaks, right, closed, levels);
  }

  private static String text(double end) {
    return Decimals.exact(end).replace("Infinity", "Inf");
  }

  /** The index of each value's level; NaN outside them all. */
  double[] codes(double[] values) {
    return Arrays.stream(values)
        .map(
            value -> {
              int level =
                  Bisection.first(
                          breaks.length, k -> right ? breaks[k] >= value : breaks[k] > value)
                      - 1;
              if (closed && value == breaks[right ? 0 : levels.size()]) {
                return right ? 0 : levels.size() - 1;
              }
              return level >= 0 && level < levels.size() ? level : Double.NaN;
            })
        .toArray();
  }
}
