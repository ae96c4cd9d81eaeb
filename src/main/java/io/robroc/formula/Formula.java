package io.robroc.formula;

import io.robroc.problem.InputException;
import io.robroc.rows.Block;
import io.robroc.text.Wording;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** A model formula in R's notation, such as {@code log(marker) ~ age * sex}. */
public final class Formula implements Serializable {
  private final String text;
  private final Expression leftSide;
  private final boolean intercept;
  private final List<List<Variable>> terms;

  private Formula(String text, Expression leftSide, TermExpansion rightSide) {
    this.text = text;
    this.leftSide = leftSide;
    intercept = rightSide.intercept();
    terms = rightSide.terms();
  }

  /** Parses a formula; an error shows the position of the mistake. */
  public static Formula parse(String text) {
    Source source = new Source(text);
    Parser parser = new Parser(source);
    Expression leftSide = parser.expression();
    parser.expect(
        '~', "'~' is missing. Write 'marker ~ age', with backticks around a name that has spaces.");
    Expression rightSide = parser.expression();
    parser.expectEnd();

    boolean transformed =
        leftSide instanceof Expression.Call call
            && Set.of("log", "sqrt").contains(call.function())
            && call.argument() instanceof Expression.Name;
    if (!transformed && !(leftSide instanceof Expression.Name)) {
      throw source.error(
          leftSide.position(),
          "the left side must be the marker's column, or log() or sqrt() of it. For other scales"
              + " use --transform.");
    }
    Formula formula = new Formula(text.strip(), leftSide, new TermExpansion(rightSide, source));
    formula.checkColumns();
    return formula;
  }

  private void checkColumns() {
    if (terms.isEmpty() && !intercept) {
      throw InputException.usage("it has no terms. Write '~ 1' for no covariates.");
    }
    if (columns().contains(marker())) {
      throw InputException.usage(
          Wording.quote(marker()) + " is on both sides. Remove it from the right.");
    }
    for (String column : declaredFactors()) {
      if (columns(variable -> !variable.isDeclaredFactor()).contains(column)) {
        throw InputException.usage(
            Wording.quote(column) + " stands both inside factor() and outside it. Choose one.");
      }
    }
  }

  public String text() {
    return text;
  }

  public String marker() {
    return leftSide.names().get(0);
  }

  /** The function around the marker: {@code log} or {@code sqrt}. */
  public Optional<String> markerFunction() {
    return leftSide instanceof Expression.Call call
        ? Optional.of(call.function())
        : Optional.empty();
  }

  /** The covariates' columns, in the order of the terms. */
  public List<String> columns() {
    return columns(variable -> true);
  }

  /** Columns inside {@code factor()}. */
  public List<String> declaredFactors() {
    return columns(Variable::isDeclaredFactor);
  }

  /** Columns that arithmetic needs as numbers. */
  public List<String> declaredNumbers() {
    return columns(Variable::isArithmetic);
  }

  /** The value of each piece of arithmetic, such as {@code log(age)}, by its label. */
  public Map<String, double[]> arithmetic(Block values) {
    List<String> names = columns();
    Map<String, double[]> results = new LinkedHashMap<>();
    terms.stream()
        .flatMap(List::stream)
        .filter(Variable::isArithmetic)
        .distinct()
        .forEach(
            variable ->
                results.put(
                    variable.label(),
                    Arithmetic.evaluate(
                        variable.expression(),
                        name -> values.columns()[names.indexOf(name)],
                        values.size())));
    return results;
  }

  public boolean intercept() {
    return intercept;
  }

  List<List<Variable>> terms() {
    return terms;
  }

  private List<String> columns(Predicate<Variable> wanted) {
    return terms.stream()
        .flatMap(List::stream)
        .filter(wanted)
        .flatMap(variable -> variable.expression().names().stream())
        .distinct()
        .toList();
  }
}
