package io.robroc.formula;

import io.robroc.data.Block;
import io.robroc.data.Rows;
import io.robroc.regression.LinearMean;
import io.robroc.regression.MeanFunction;
import io.robroc.settings.InputException;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A model formula in R's notation, such as {@code log(marker) ~ age * sex}, with any for the scale.
 */
public final class Formula implements Serializable {
  private final String text;
  private final LeftSide leftSide;
  private final Expression rightSide;
  private final Parameters parameters;
  private final boolean intercept;
  private final List<List<Variable>> terms;
  private final String scaleText;
  private final List<List<Variable>> scaleTerms = new ArrayList<>();
  private final List<Variable> variables;
  private final List<String> columns;
  private final List<String> ownColumns;

  /** That of the diseased, where it is another. */
  private final @Nullable Formula diseased;

  private Formula(
      FormulaText source,
      LeftSide leftSide,
      Expression rightSide,
      Parameters parameters,
      String scaleText) {
    this(source, leftSide, rightSide, parameters, scaleText, List.of(), null);
  }

  /** The columns of its blocks start with the given ones. */
  private Formula(
      FormulaText source,
      LeftSide leftSide,
      Expression rightSide,
      Parameters parameters,
      String scaleText,
      List<String> earlier,
      @Nullable Formula diseased) {
    this.diseased = diseased;
    text = source.text().strip();
    this.leftSide = leftSide;
    this.rightSide = rightSide;
    this.parameters = parameters;
    this.scaleText = scaleText.strip();
    if (parameters.names().isEmpty()) {
      TermExpansion expansion = new TermExpansion(rightSide, source);
      intercept = expansion.intercept();
      terms = expansion.terms();
    } else {
      Arithmetic.check(rightSide, source);
      intercept = false;
      // Each covariate passes through the design as it is.
      terms =
          meanColumns().stream()
              .map(name -> List.of(Variable.plain(new Expression.Name(0, name))))
              .toList();
    }
    if (!this.scaleText.isEmpty()) {
      scaleTerms.addAll(parseScale(new FormulaText(scaleText)));
    }
    variables =
        Stream.concat(terms.stream(), scaleTerms.stream())
            .flatMap(List::stream)
            .distinct()
            .toList();
    ownColumns =
        variables.stream()
            .flatMap(variable -> variable.expression().names().stream())
            .distinct()
            .toList();
    columns =
        Stream.concat(earlier.stream(), columns(variable -> true).stream()).distinct().toList();
    checkColumns();
  }

  public static Formula parse(String text) {
    return parse(text, Parameters.NONE);
  }

  /** With parameters the right side is arithmetic. An error shows the position of the mistake. */
  public static Formula parse(String text, Parameters parameters) {
    FormulaText source = new FormulaText(text);
    List<Expression> sides = sides(source);
    return new Formula(source, LeftSide.of(sides.get(0), source), sides.get(1), parameters, "");
  }

  static List<Expression> sides(FormulaText source) {
    Parser parser = new Parser(source);
    Expression leftSide = parser.expression();
    parser.expect(
        '~', "'~' is missing. Write 'marker ~ age', with backticks around a name that has spaces.");
    Expression rightSide = parser.expression();
    parser.expectEnd();
    return List.of(leftSide, rightSide);
  }

  /**
   * With another right side for the diseased, such as {@code ~ age + stage}. Any scale formula
   * comes first.
   */
  public Formula withDiseased(String other) {
    if (!isLinear()) {
      throw InputException.usage("it is for linear formulas. Remove it, or --start.");
    }
    FormulaText source = new FormulaText(other);
    Formula own =
        new Formula(source, leftSide, rightOnly(source), parameters, scaleText, ownColumns, null);
    return new Formula(
        new FormulaText(text), leftSide, rightSide, parameters, scaleText, List.of(), own);
  }

  /** What the diseased are fitted by. It has the same {@link #columns}. */
  public Formula ofDiseased() {
    return diseased == null ? this : diseased;
  }

  /** With a formula for the logarithm of the scale, such as {@code ~ age}. */
  public Formula withScale(String scale) {
    return withOwnDiseased(
        new Formula(new FormulaText(text), leftSide, rightSide, parameters, scale));
  }

  private Formula withOwnDiseased(Formula healthy) {
    return diseased == null ? healthy : healthy.withDiseased(diseased.text);
  }

  /** The same model for another marker's column. */
  public Formula withMarker(String marker) {
    Expression name = new Expression.Name(0, marker);
    FormulaText source = new FormulaText(name.text() + " ~ " + rightSide.text());
    return withOwnDiseased(
        new Formula(source, LeftSide.of(name, source), rightSide, parameters, scaleText));
  }

  /** With a natural spline of a column in each group's mean that has it by itself. */
  public Formula withSpline(String column, int df) {
    Expression curved = curved(column, df);
    Formula healthy =
        new Formula(
            new FormulaText(
                hasPlain(column) ? leftSide.expression().text() + " ~ " + curved.text() : text),
            leftSide,
            curved,
            parameters,
            scaleText);
    return diseased == null
        ? healthy
        : healthy.withDiseased("~ " + diseased.curved(column, df).text());
  }

  /** Whether {@link #withSpline} changes anything. */
  public boolean canCurve(String column) {
    return hasPlain(column) || ofDiseased().hasPlain(column);
  }

  private Expression curved(String column, int df) {
    return hasPlain(column) ? withSpline(rightSide, column, df) : rightSide;
  }

  private static Expression withSpline(Expression terms, String column, int df) {
    int at = terms.position();
    if (terms instanceof Expression.Name name && name.name().equals(column)) {
      Expression.Constant count = new Expression.Constant(at, Integer.toString(df), df);
      return new Expression.Call(at, "ns", name, List.of(new Expression.Option("df", count)));
    }
    if (terms instanceof Expression.Binary both) {
      return new Expression.Binary(
          at,
          both.operator(),
          withSpline(both.left(), column, df),
          withSpline(both.right(), column, df));
    }
    return terms instanceof Expression.Call call && call.function().isEmpty()
        ? new Expression.Call(at, "", withSpline(call.argument(), column, df), List.of())
        : terms;
  }

  private static Expression rightOnly(FormulaText source) {
    Parser parser = new Parser(source);
    parser.expect('~', "it must start with '~', as in '~ age'.");
    Expression expression = parser.expression();
    parser.expectEnd();
    return expression;
  }

  private static List<List<Variable>> parseScale(FormulaText source) {
    TermExpansion expansion = new TermExpansion(rightOnly(source), source);
    if (!expansion.intercept()) {
      throw InputException.usage("the scale always has an intercept. Remove the - 1.");
    }
    return expansion.terms();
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
    for (String column : markerColumns()) {
      if (columns.contains(column)) {
        throw InputException.usage(
            Wording.quote(column) + " is on both sides. Remove it from the right.");
      }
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

  public String rightText() {
    return "~ " + rightSide.text();
  }

  /** Empty without a scale formula. */
  public String scaleText() {
    return scaleText;
  }

  /** Its name, such as {@code free/total} for a ratio. */
  public String marker() {
    return String.join("/", markerColumns());
  }

  /** The marker's column, and then any that divides it. */
  public List<String> markerColumns() {
    return leftSide.columns();
  }

  /** The function around the marker: {@code log} or {@code sqrt}. */
  public Optional<String> markerFunction() {
    return Optional.ofNullable(leftSide.function());
  }

  /** What is added to the marker inside that function. */
  public Optional<Double> markerShift() {
    return Optional.ofNullable(leftSide.shift());
  }

  /** Whether the mean has an intercept, and a column by itself and nowhere inside a function. */
  private boolean hasPlain(String column) {
    List<Variable> own =
        terms.stream()
            .flatMap(List::stream)
            .filter(variable -> variable.expression().names().contains(column))
            .toList();
    return intercept
        && !own.isEmpty()
        && own.stream().allMatch(variable -> variable.expression() instanceof Expression.Name);
  }

  /** Whether a term of the mean learns from the rows, as a spline does. */
  public boolean hasBases() {
    return terms.stream().flatMap(List::stream).anyMatch(variable -> variable.basis() != null);
  }

  /**
   * Whether all that it has is one term such as {@code age} or {@code log(age)}, if that is no
   * factor's name.
   */
  public boolean isOneNumber() {
    return isLinear()
        && !hasScaleTerms()
        && !hasBases()
        && variables.size() == 1
        && declaredFactors().isEmpty()
        && variables.get(0).intervals() == null;
  }

  /** Whether the scale follows any covariate. */
  public boolean hasScaleTerms() {
    return !scaleTerms.isEmpty();
  }

  /** Those of the {@link #columns} that this group's terms have. */
  public List<String> ownColumns() {
    return ownColumns;
  }

  /**
   * The covariates' columns, in the order of the terms. Those that only the diseased have come
   * last.
   */
  public List<String> columns() {
    return columns;
  }

  /** Columns inside {@code factor()}. */
  public List<String> declaredFactors() {
    return columns(Variable::isDeclaredFactor);
  }

  /** Columns that arithmetic needs as numbers. */
  public List<String> declaredNumbers() {
    return Stream.concat(
            isLinear() ? Stream.empty() : meanColumns().stream(),
            columns(Variable::isArithmetic).stream())
        .distinct()
        .toList();
  }

  /** The value of each piece of this group's arithmetic, such as {@code log(age)}, by its text. */
  public Map<String, double[]> arithmetic(Block values) {
    Map<String, double[]> results = new LinkedHashMap<>();
    for (Variable variable : variables.stream().filter(Variable::isArithmetic).toList()) {
      Arithmetic number = variable.number(columns);
      double[] numbers = number.evaluate(values);
      results.put(number.text(), numbers);
      Optional.ofNullable(variable.intervals())
          .ifPresent(intervals -> results.put(variable.label(), intervals.codes(numbers)));
    }
    return results;
  }

  /** What each spline, polynomial and {@code scale()} learns from a group's rows, by its label. */
  public Map<String, double[]> knots(Rows rows) {
    Map<String, double[]> knots = new TreeMap<>();
    for (Variable variable : variables) {
      Basis basis = variable.basis();
      if (basis != null) {
        knots.put(
            variable.label(),
            basis.knots(rows, variable.number(columns)::evaluate, variable.label()));
      }
    }
    return knots;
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
        : new Arithmetic(rightSide, meanColumns(), parameters.names());
  }

  public boolean intercept() {
    return intercept;
  }

  List<List<Variable>> terms() {
    return terms;
  }

  List<List<Variable>> scaleTerms() {
    return scaleTerms;
  }

  private List<String> meanColumns() {
    return rightSide.names().stream().filter(name -> !parameters.names().contains(name)).toList();
  }

  private List<String> columns(Predicate<Variable> wanted) {
    return Stream.concat(
            variables.stream(), diseased == null ? Stream.empty() : diseased.variables.stream())
        .filter(wanted)
        .flatMap(variable -> variable.expression().names().stream())
        .distinct()
        .toList();
  }
}
