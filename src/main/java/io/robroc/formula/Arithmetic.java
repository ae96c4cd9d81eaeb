package io.robroc.formula;

import static java.util.Objects.requireNonNull;

import io.robroc.text.Wording;
import java.util.Arrays;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/** Evaluates expressions over whole columns. */
final class Arithmetic {
  private static final Map<String, DoubleUnaryOperator> FUNCTIONS =
      Map.of("", x -> x, "I", x -> x, "exp", Math::exp, "log", Math::log, "sqrt", Math::sqrt);

  private Arithmetic() {}

  /** Refuses what has no arithmetic meaning. */
  static void check(Expression expression, Source source) {
    if (expression instanceof Expression.Call call && !FUNCTIONS.containsKey(call.function())) {
      throw source.error(
          call.position(),
          Wording.quote(call.function())
              + " is not a function that can stand here. Use log(), sqrt(), exp() or I(); or"
              + " factor() around a whole column.");
    }
    if (expression instanceof Expression.Binary binary && binary.operator() == ':') {
      throw source.error(binary.position(), "':' is not arithmetic. Use '*' for a product.");
    }
    expression.operands().forEach(operand -> check(operand, source));
  }

  /** The result may be one of the columns itself. */
  static double[] evaluate(Expression expression, Function<String, double[]> columns, int size) {
    if (expression instanceof Expression.Name name) {
      return columns.apply(name.name());
    }
    double[] result = new double[size];
    if (expression instanceof Expression.Constant constant) {
      Arrays.fill(result, constant.value());
    } else if (expression instanceof Expression.Binary binary) {
      double[] left = evaluate(binary.left(), columns, size);
      double[] right = evaluate(binary.right(), columns, size);
      DoubleBinaryOperator operator = operator(binary.operator());
      Arrays.setAll(result, i -> operator.applyAsDouble(left[i], right[i]));
    } else {
      double[] operand = evaluate(expression.operands().get(0), columns, size);
      DoubleUnaryOperator function =
          expression instanceof Expression.Call call
              ? requireNonNull(FUNCTIONS.get(call.function()))
              : x -> -x;
      Arrays.setAll(result, i -> function.applyAsDouble(operand[i]));
    }
    return result;
  }

  private static DoubleBinaryOperator operator(char symbol) {
    return switch (symbol) {
      case '+' -> (x, y) -> x + y;
      case '-' -> (x, y) -> x - y;
      case '*' -> (x, y) -> x * y;
      case '/' -> (x, y) -> x / y;
      default -> Math::pow;
    };
  }
}
