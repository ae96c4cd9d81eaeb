package io.robroc.formula;

import static java.util.Objects.requireNonNull;

import io.robroc.data.Block;
import io.robroc.data.Role;
import io.robroc.data.Rows;
import io.robroc.regression.LinearRegression;
import io.robroc.regression.LocationScaleRegression;
import io.robroc.regression.NonlinearRegression;
import io.robroc.regression.Regression;
import io.robroc.settings.InputException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A formula bound to the covariates, and to the factor levels and spline knots of one group. It
 * gives the columns and names of R's {@code model.matrix} with treatment contrasts, and then the
 * columns of the scale formula.
 */
public final class Design implements Serializable {
  private static final int MAX_COLUMNS = 500;

  private final Formula formula;
  private final List<Covariate> covariates;
  private final List<BitSet> levels;
  private final Map<String, double[]> knots;
  private final List<DesignColumn> products = new ArrayList<>();
  private final int meanColumns;

  /**
   * Binds the formula.
   *
   * @param levels the level indices present for each covariate
   * @param knots see {@link Formula#knots}
   */
  public Design(
      Formula formula,
      List<Covariate> covariates,
      List<BitSet> levels,
      Map<String, double[]> knots) {
    this.formula = formula;
    this.covariates = List.copyOf(covariates);
    this.levels = List.copyOf(levels);
    this.knots = knots;
    if (formula.intercept()) {
      products.add(new DesignColumn("", List.of()));
    }
    add(formula.terms(), formula.intercept());
    meanColumns = products.size();
    add(formula.scaleTerms(), true);
  }

  private void add(List<List<Variable>> terms, boolean intercept) {
    boolean constantSpanned = intercept;
    for (int t = 0; t < terms.size(); t++) {
      List<DesignColumn> columns =
          List.of(
              new DesignColumn(
                  terms.get(t).stream().map(Variable::label).collect(Collectors.joining(":")),
                  List.of()));
      for (Variable variable : terms.get(t)) {
        boolean baseline = constantSpanned && hasMargin(terms, t, variable);
        columns = cross(columns, parts(variable, baseline));
        constantSpanned |= isFactor(variable);
      }
      products.addAll(columns);
      requireFew(products.size());
    }
  }

  /** The name of each coefficient of the mean, such as {@code (Intercept)} or {@code age:sexM}. */
  public List<String> terms() {
    return formula.isLinear() ? names(0, meanColumns) : formula.parameters().names();
  }

  /** The name of each slope of the log scale. */
  public List<String> scaleTerms() {
    return names(meanColumns, products.size());
  }

  public Formula formula() {
    return formula;
  }

  public List<Covariate> covariates() {
    return covariates;
  }

  public int meanColumns() {
    return meanColumns;
  }

  /** The coefficients of each term of a linear formula, by its label; the intercept is in none. */
  public Map<String, BitSet> coefficientsByTerm() {
    Map<String, BitSet> terms = new LinkedHashMap<>();
    for (int j = formula.intercept() ? 1 : 0; j < meanColumns; j++) {
      terms.computeIfAbsent(products.get(j).term(), unused -> new BitSet()).set(j);
    }
    return terms;
  }

  public Map<String, double[]> knots() {
    return knots;
  }

  /** The regression of rows that this design was applied to. */
  public Regression regression(Rows rows, long seed) {
    int width = meanColumns;
    boolean constant = width == products.size();
    Rows forMean =
        constant
            ? rows
            : rows.map(block -> block.withColumns(Arrays.copyOf(block.columns(), width)));
    Regression level =
        formula.isLinear()
            ? LinearRegression.of(forMean, terms(), formula.intercept(), seed)
            : new NonlinearRegression(
                forMean, formula.mean(), terms(), formula.parameters().start(), seed);
    return constant ? level : new LocationScaleRegression(level, rows, width, scaleTerms());
  }

  /** The levels that the group has, sorted; the first is the baseline. */
  public List<String> levels(int covariate) {
    return levels.get(covariate).stream()
        .mapToObj(covariates.get(covariate).levels()::get)
        .toList();
  }

  public boolean hasLevelsOf(Design other) {
    return levels.equals(other.levels);
  }

  /** Whether the group has every factor level of a row, and so a mean for it. */
  public boolean covers(Block values, int row) {
    return firstUncovered(values, row).isEmpty();
  }

  /** The first factor whose level in this row the group lacks. */
  public OptionalInt firstUncovered(Block values, int row) {
    for (int j = 0; j < covariates.size(); j++) {
      if (covariates.get(j).isFactor() && !levels.get(j).get((int) values.columns()[j][row])) {
        return OptionalInt.of(j);
      }
    }
    return OptionalInt.empty();
  }

  /** From one column for each covariate to one for each term; the response and any weight stay. */
  public Block apply(Block values) {
    Map<String, double[][]> bases = new HashMap<>();
    double[][] columns = new double[products.size()][];
    for (int j = 0; j < columns.length; j++) {
      columns[j] = products.get(j).evaluate(values, bases);
    }
    return values.keeping(Role.WEIGHT).withColumns(columns);
  }

  private List<String> names(int from, int to) {
    return products.subList(from, to).stream().map(DesignColumn::name).toList();
  }

  /** A factor keeps a baseline in a term if an earlier term spans the rest of it. */
  private static boolean hasMargin(List<List<Variable>> terms, int index, Variable factor) {
    List<Variable> rest = new ArrayList<>(terms.get(index));
    rest.remove(factor);
    return rest.isEmpty()
        || terms.subList(0, index).stream().anyMatch(earlier -> earlier.containsAll(rest));
  }

  private List<DesignColumn.Part> parts(Variable variable, boolean baseline) {
    if (isFactor(variable)) {
      int index = indexOf(variable);
      List<String> names = covariates.get(index).levels();
      return levels.get(index).stream()
          .skip(baseline ? 1 : 0)
          .<DesignColumn.Part>mapToObj(
              level ->
                  new DesignColumn.Dummy(
                      variable.label() + names.get(level), index, level, names.size()))
          .toList();
    }
    Arithmetic number = variable.number(formula.columns());
    Spline spline = variable.spline();
    if (spline == null) {
      return List.of(new DesignColumn.Numeric(number));
    }
    double[] own = requireNonNull(knots.get(variable.label()));
    return IntStream.range(0, spline.columns())
        .<DesignColumn.Part>mapToObj(
            index -> new DesignColumn.Basis(variable.label(), number, spline, own, index))
        .toList();
  }

  private static List<DesignColumn> cross(
      List<DesignColumn> products, List<DesignColumn.Part> parts) {
    requireFew(products.size() * parts.size());
    return parts.stream()
        .flatMap(part -> products.stream().map(product -> product.times(part)))
        .toList();
  }

  private static void requireFew(int columns) {
    if (columns > MAX_COLUMNS) {
      throw new InputException(
          "too_many_terms",
          "--formula gives more than "
              + MAX_COLUMNS
              + " coefficients. Use fewer interactions or factor levels, or --by.");
    }
  }

  private boolean isFactor(Variable variable) {
    return !variable.isArithmetic() && covariates.get(indexOf(variable)).isFactor();
  }

  private int indexOf(Variable variable) {
    return formula.columns().indexOf(variable.expression().names().get(0));
  }
}
