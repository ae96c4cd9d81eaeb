package io.robroc.formula;

import java.io.Serializable;

/** What a term multiplies: a column, {@code factor(column)}, or arithmetic on columns. */
record Variable(Expression expression) implements Serializable {

  String label() {
    return expression.text();
  }

  boolean isDeclaredFactor() {
    return expression instanceof Expression.Call call && call.function().equals("factor");
  }

  boolean isArithmetic() {
    return !(expression instanceof Expression.Name) && !isDeclaredFactor();
  }
}
