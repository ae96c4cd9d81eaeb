package io.robroc.formula;

import java.io.Serializable;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What stands before the {@code ~}: a column or a ratio of two, perhaps shifted inside {@code
 * log()} or {@code sqrt()}.
 *
 * @param columns the marker's, and any that divides it
 */
record LeftSide(
    Expression expression, List<String> columns, @Nullable String function, @Nullable Double shift)
    implements Serializable {
  static LeftSide of(Expression expression, FormulaText source) {
    Expression inner = bare(expression);
    String function = null;
    Double shift = null;
    if (inner instanceof Expression.Call call
        && Set.of("log", "sqrt").contains(call.function())
        && call.options().isEmpty()) {
      function = call.function();
      inner = bare(call.argument());
      if (inner instanceof Expression.Binary sum && "+-".indexOf(sum.operator()) >= 0) {
        boolean leading = sum.operator() == '+' && sum.left() instanceof Expression.Constant;
        if ((leading ? sum.left() : sum.right()) instanceof Expression.Constant added) {
          shift = sum.operator() == '+' ? added.value() : -added.value();
          inner = bare(leading ? sum.right() : sum.left());
        }
      }
    }
    requireMarker(inner, expression.position(), source);
    return new LeftSide(expression, inner.names(), function, shift);
  }

  private static void requireMarker(Expression inner, int position, FormulaText source) {
    boolean ratio =
        inner instanceof Expression.Binary quotient
            && quotient.operator() == '/'
            && quotient.names().size() == 2
            && quotient.operands().stream().allMatch(Expression.Name.class::isInstance);
    if (!ratio && !(inner instanceof Expression.Name)) {
      throw source.error(
          position,
          "the left side must be the marker's column or a ratio of two, or log() or sqrt() of that,"
              + " as in log(marker + 1). Any logarithm gives the same curves and thresholds; for"
              + " other scales use --transform.");
    }
  }

  private static Expression bare(Expression expression) {
    return expression instanceof Expression.Call call
            && Set.of("", "I").contains(call.function())
            && call.options().isEmpty()
        ? bare(call.argument())
        : expression;
  }
}
