package io.robroc.formula;

import io.robroc.problem.InputException;
import io.robroc.regression.LinearMean;
import io.robroc.regression.MeanFunction;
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

  private final Expression rightSide;
  private final Parameters parameters;

  private Formula(Source source, Expression leftSide, Expression rightSide, Parameters parameters) {
    text = source.text().strip();
    this.leftSide = leftSide;
    this.rightSide = rightSide;
    this.parameters = parameters;
    if (parameters.names().isEmpty()) {
      TermExpansion expansion = new TermExpansion(rightSide, source);
      intercept = expansion.intercept();
      terms = expansion.terms();
    } else {
      Arithmetic.check(rightSide, source);
      intercept = false;
      // Each covariate passes through the design as it is.
      terms =
          rightSide.names().stream()
              .filter(name -> !parameters.names().contains(name))
              .map(name -> List.of(new Variable(new Expression.Name(0, name))))
              .toList();
    }
  }

  /** Parses a linear formula. */
  public static Formula parse(String text) {
    return parse(text, Parameters.NONE);
  }

  /** With parameters the right side is arithmetic. An error shows the position of the mistake. */
  public static Formula parse(String text, Parameters parameters) {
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
    Formula formula = new Formula(source, leftSide, rightSide, parameters);
    formula.checkColumns();
    return formula;
  }

  private void checkColumns() {
    for (String parameter : parameters.names()) {
      if (!rightSide.names().contains(parameter)) {
        throw InputException.usage(
            "the right side lacks the parameter "
                + Wording.quote(parameter)
                + ", which has a starting value. "
                + Wording.suggest(parameter, rightSide.names()));
      }
    }
    if (isLinear() && terms.isEmpty() && !intercept) {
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
    return isLinear() ? columns(Variable::isArithmetic) : columns();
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
                    new Arithmetic(variable.expression(), names, List.of()).evaluate(values)));
    return results;
  }

  public boolean isLinear() {
    return parameters.names().isEmpty();
  }

  public Parameters parameters() {
    return parameters;
  }

  /** The mean of a row of the {@link Design}, given the coefficients. */
  public MeanFunction mean() {
    return isLinear()
        ? LinearMean.INSTANCE
        : new Arithmetic(rightSide, columns(), parameters.names());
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
