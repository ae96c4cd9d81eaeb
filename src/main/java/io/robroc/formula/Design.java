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
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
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
  private final BitSet used = new BitSet();

  /** What a column holds. */
  public enum ColumnKind {
    /** The intercept, indicators, splines and their products, which have no units. */
    UNITLESS,
    /** A numeric covariate as it is. */
    COVARIATE,
    /** Any other function or product of numbers. */
    DERIVED
  }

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
    IntStream.range(0, covariates.size())
        .filter(j -> formula.ownColumns().contains(covariates.get(j).name()))
        .forEach(used::set);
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
        constantSpanned |= isFactor(variable) || variable.intervals() != null;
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

  /** Another formula in the same covariates, with these levels and knots. */
  public Design with(Formula other) {
    return new Design(other, covariates, levels, knots);
  }

  /** With only the columns of the mean. */
  public Design withoutScale() {
    Design mean = with(formula);
    mean.products.subList(meanColumns, products.size()).clear();
    return mean;
  }

  public Formula formula() {
    return formula;
  }

  public List<Covariate> covariates() {
    return covariates;
  }

  public ColumnKind kind(int column) {
    return products.get(column).kind();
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

  /** Whether the group's formula has a covariate. */
  public boolean uses(int covariate) {
    return used.get(covariate);
  }

  /** The first covariate that this row lacks, or whose level in it the group lacks. */
  public OptionalInt firstUncovered(Block values, int row) {
    for (int j = 0; j < covariates.size(); j++) {
      double value = values.columns()[j][row];
      if (used.get(j)
          && (Double.isNaN(value)
              || (covariates.get(j).isFactor() && !levels.get(j).get((int) value)))) {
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
      int first = baselineOf(variable, names);
      return levels.get(index).stream()
          .boxed()
          .sorted(Comparator.comparing(level -> level != first))
          .skip(baseline ? 1 : 0)
          .<DesignColumn.Part>map(
              level ->
                  new DesignColumn.Dummy(
                      variable.label() + names.get(level), index, level, names.size()))
          .toList();
    }
    Arithmetic number = variable.number(formula.columns());
    Intervals intervals = variable.intervals();
    if (intervals != null) {
      return IntStream.range(baseline ? 1 : 0, intervals.levels().size())
          .<DesignColumn.Part>mapToObj(
              level ->
                  new DesignColumn.Within(
                      variable.label() + intervals.levels().get(level), number, intervals, level))
          .toList();
    }
    Basis basis = variable.basis();
    if (basis == null) {
      return List.of(new DesignColumn.Numeric(number));
    }
    double[] own = requireNonNull(knots.get(variable.label()));
    return IntStream.range(0, basis.columns())
        .<DesignColumn.Part>mapToObj(
            index -> new DesignColumn.OfBasis(variable.label(), number, basis, own, index))
        .toList();
  }

  /** The level that {@code relevel()} names, or -1. */
  private static int baselineOf(Variable variable, List<String> names) {
    String level = variable.baseline();
    if (level != null && !names.contains(level)) {
      throw InputException.usage(
          Wording.quote(variable.label())
              + " names a level that the column lacks. "
              + Wording.suggest(level, names));
    }
    return names.indexOf(level == null ? "" : level);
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
