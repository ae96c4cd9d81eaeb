package io.robroc.formula;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;

/** Values that are written out in an expression. */
final class Literals {
  private Literals() {}

  /** With any sign, and {@code Inf} too. */
  static OptionalDouble number(Expression expression) {
    if (expression instanceof Expression.Negation negation) {
      return number(negation.operand()).stream().map(value -> -value).findFirst();
    }
    if (expression instanceof Expression.Constant constant) {
      return OptionalDouble.of(constant.value());
    }
    return expression.text().equals("Inf")
        ? OptionalDouble.of(Double.POSITIVE_INFINITY)
        : OptionalDouble.empty();
  }

  static Optional<Boolean> truth(Expression expression) {
    return Optional.of(expression.text())
        .filter(Set.of("TRUE", "FALSE")::contains)
        .map(Boolean::valueOf);
  }

  /** Those of {@code c(...)}, or the expression alone. */
  static List<Expression> items(Expression expression) {
    return expression instanceof Expression.Call call && call.function().equals("c")
        ? Stream.concat(
                Stream.of(call.argument()), call.options().stream().map(Expression.Option::value))
            .toList()
        : List.of(expression);
  }

  /**
   * The further arguments of a call, by name. One without a name is the first of these.
   *
   * @param usage how the function is written, for an error
   */
  static Map<String, Expression> options(
      Expression.Call call, FormulaText source, String usage, String... names) {
    Map<String, Expression> given = new HashMap<>();
    for (Expression.Option option : call.options()) {
      String name = option.name().isEmpty() && names.length > 0 ? names[0] : option.name();
      if (!List.of(names).contains(name) || given.put(name, option.value()) != null) {
        throw source.error(option.value().position(), "write " + usage + ".");
      }
    }
    return given;
  }

  static boolean flag(
      Map<String, Expression> options, String name, boolean fallback, FormulaText source) {
    Expression given = options.get(name);
    return given == null
        ? fallback
        : truth(given)
            .or(() -> Optional.ofNullable(Map.of("T", true, "F", false).get(given.text())))
            .orElseThrow(() -> source.error(given.position(), name + " must be TRUE or FALSE."));
  }

  static int whole(
      Map<String, Expression> options, String name, int fallback, int most, FormulaText source) {
    Expression given = options.get(name);
    double value = given == null ? fallback : number(given).orElse(Double.NaN);
    if (given != null && !(value == Math.rint(value) && value >= 1 && value <= most)) {
      throw source.error(
          given.position(), name + " must be a whole number from 1 to " + most + ".");
    }
    return (int) value;
  }
}
