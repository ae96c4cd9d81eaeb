package io.robroc.formula;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a term multiplies: a column, {@code factor(column)}, arithmetic on columns, or a spline of
 * that.
 */
record Variable(Expression expression, @Nullable Spline spline) implements Serializable {
  String label() {
    return expression.text();
  }

  boolean isDeclaredFactor() {
    return expression instanceof Expression.Call call && call.function().equals("factor");
  }

  boolean isArithmetic() {
    return !(expression instanceof Expression.Name) && !isDeclaredFactor();
  }

  /** Its number, or that of which it is a spline, from these columns. */
  Arithmetic number(List<String> columns) {
    return new Arithmetic(
        spline == null ? expression : expression.operands().get(0), columns, List.of());
  }
}
