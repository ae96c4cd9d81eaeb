package io.robroc.formula;

import java.util.List;
import java.util.Optional;

/** The {@code .} of a formula, which stands for every column that has no other role. */
public final class AllOtherColumns {
  private AllOtherColumns() {}

  /** The marker's columns, if the right side has a dot; else none. */
  public static List<String> markerOf(String formula) {
    List<Expression> sides = Formula.sides(new FormulaText(formula));
    return sides.get(1).names().contains(".") ? sides.get(0).names() : List.of();
  }

  /** The formula with these columns written out. */
  public static String expand(String formula, List<String> columns) {
    List<Expression> sides = Formula.sides(new FormulaText(formula));
    Expression sum =
        columns.stream()
            .<Expression>map(name -> new Expression.Name(0, name))
            .reduce((left, right) -> new Expression.Binary(0, '+', left, right))
            .orElse(new Expression.Constant(0, "1", 1));
    Expression all =
        sides.get(1) instanceof Expression.Name ? sum : new Expression.Call(0, "", sum, List.of());
    return sides.get(0).text()
        + " ~ "
        + sides
            .get(1)
            .replace(
                part ->
                    Optional.of(all)
                        .filter(
                            unused ->
                                part instanceof Expression.Name name && name.name().equals(".")))
            .text();
  }
}
