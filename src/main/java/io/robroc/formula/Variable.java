package io.robroc.formula;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a term multiplies: a column, arithmetic on columns, or a basis or a factor that is made of
 * that.
 *
 * @param argument the column or the arithmetic
 * @param baseline the level that {@code relevel()} puts first
 */
record Variable(
    Expression expression,
    Expression argument,
    boolean isDeclaredFactor,
    @Nullable String baseline,
    @Nullable Basis basis,
    @Nullable Intervals intervals)
    implements Serializable {
  /** The functions that can stand only around a whole variable. */
  static final String FUNCTIONS =
      "factor(), as.factor(), relevel(), cut(), poly(), scale(), bs() or ns()";

  static Variable plain(Expression expression) {
    return new Variable(
        expression,
        expression,
        false,
        null,
        null,
        expression.isLogical() ? Intervals.LOGICAL : null);
  }

  static Variable of(Expression expression, FormulaText source) {
    Variable variable =
        !(expression instanceof Expression.Call call)
            ? plain(expression)
            : switch (call.function()) {
              case "factor", "as.factor" -> factor(call, source);
              case "relevel" -> relevelled(call, source);
              case "cut" ->
                  new Variable(
                      call, call.argument(), false, null, null, Intervals.of(call, source));
              case "poly", "scale" ->
                  new Variable(
                      call, call.argument(), false, null, Polynomial.of(call, source), null);
              case "bs", "ns" ->
                  new Variable(call, call.argument(), false, null, Spline.of(call, source), null);
              default -> plain(call);
            };
    Arithmetic.check(variable.argument, source);
    return variable;
  }

  private static Variable factor(Expression.Call call, FormulaText source) {
    if (!(call.argument() instanceof Expression.Name) || !call.options().isEmpty()) {
      throw source.error(
          call.position(),
          call.function() + "() takes the name of one column. For another baseline use relevel().");
    }
    return new Variable(call, call.argument(), true, null, null, null);
  }

  private static Variable relevelled(Expression.Call call, FormulaText source) {
    String usage = "relevel(site, \"B\"), with the level in quotes";
    Variable inner = of(call.argument(), source);
    if (!(Literals.options(call, source, usage, "ref").get("ref")
            instanceof Expression.Quoted level)
        || !(inner.isDeclaredFactor || inner.expression instanceof Expression.Name)) {
      throw source.error(call.position(), "write " + usage + ".");
    }
    return new Variable(call, inner.argument, true, level.value(), null, null);
  }

  String label() {
    return expression.text();
  }

  boolean isArithmetic() {
    return !(expression instanceof Expression.Name) && !isDeclaredFactor;
  }

  /** Its {@link #argument}, from these columns. */
  Arithmetic number(List<String> columns) {
    return new Arithmetic(argument, columns, List.of());
  }
}
