package io.robroc.formula;

import io.robroc.problem.InputException;
import io.robroc.regression.LinearRegression;
import io.robroc.regression.NonlinearRegression;
import io.robroc.regression.Regression;
import io.robroc.rows.Block;
import io.robroc.rows.Rows;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A formula bound to the covariates and to the factor levels that one group has. It gives the
 * columns and names of R's {@code model.matrix} with treatment contrasts.
 */
public final class Design implements Serializable {
  private static final int MAX_COLUMNS = 500;

  private final Formula formula;
  private final List<Covariate> covariates;
  private final List<BitSet> levels;
  private final List<Product> products = new ArrayList<>();

  /** Binds the formula; {@code levels} has the level indices present for each covariate. */
  public Design(Formula formula, List<Covariate> covariates, List<BitSet> levels) {
    this.formula = formula;
    this.covariates = List.copyOf(covariates);
    this.levels = List.copyOf(levels);
    if (formula.intercept()) {
      products.add(new Product(List.of()));
    }
    boolean constantSpanned = formula.intercept();
    List<List<Variable>> terms = formula.terms();
    for (int t = 0; t < terms.size(); t++) {
      List<Product> columns = List.of(new Product(List.of()));
      for (Variable variable : terms.get(t)) {
        boolean baseline = constantSpanned && hasMargin(terms, t, variable);
        columns = cross(columns, parts(variable, baseline));
        constantSpanned |= isFactor(variable);
      }
      products.addAll(columns);
      requireFew(products.size());
    }
  }

  /** The name of each coefficient, such as {@code (Intercept)} or {@code age:sexM}. */
  public List<String> terms() {
    return formula.isLinear()
        ? products.stream().map(Product::name).toList()
        : formula.parameters().names();
  }

  /** The regression of rows that this design was applied to. */
  public Regression regression(Rows rows, long seed) {
    return formula.isLinear()
        ? LinearRegression.of(rows, terms(), formula.intercept(), seed)
        : new NonlinearRegression(
            rows, formula.mean(), terms(), formula.parameters().start(), seed);
  }

  /** The levels that the group has, sorted; the first is the baseline. */
  public List<String> levels(int covariate) {
    return levels.get(covariate).stream()
        .mapToObj(covariates.get(covariate).levels()::get)
        .toList();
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

  /** From one column for each covariate to one for each term; the response stays. */
  public Block apply(Block values) {
    double[][] columns = new double[products.size()][];
    for (int j = 0; j < columns.length; j++) {
      columns[j] = products.get(j).evaluate(values);
    }
    return new Block(values.response(), columns);
  }

  /** A factor keeps a baseline in a term if an earlier term spans the rest of it. */
  private static boolean hasMargin(List<List<Variable>> terms, int index, Variable factor) {
    List<Variable> rest = new ArrayList<>(terms.get(index));
    rest.remove(factor);
    return rest.isEmpty()
        || terms.subList(0, index).stream().anyMatch(earlier -> earlier.containsAll(rest));
  }

  private List<Part> parts(Variable variable, boolean baseline) {
    if (!isFactor(variable)) {
      return List.of(
          new Numeric(
              new Arithmetic(
                  variable.expression(),
                  covariates.stream().map(Covariate::name).toList(),
                  List.of())));
    }
    int index = indexOf(variable.expression().names().get(0));
    Covariate factor = covariates.get(index);
    return levels.get(index).stream()
        .skip(baseline ? 1 : 0)
        .<Part>mapToObj(
            level -> new Dummy(variable.label() + factor.levels().get(level), index, level))
        .toList();
  }

  private static List<Product> cross(List<Product> products, List<Part> parts) {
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
    return !variable.isArithmetic()
        && covariates.get(indexOf(variable.expression().names().get(0))).isFactor();
  }

  private int indexOf(String name) {
    return IntStream.range(0, covariates.size())
        .filter(j -> covariates.get(j).name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  private record Product(List<Part> parts) implements Serializable {
    double[] evaluate(Block values) {
      if (parts.size() == 1) {
        return parts.get(0).evaluate(values);
      }
      double[] column = new double[values.size()];
      Arrays.fill(column, 1);
      for (Part part : parts) {
        double[] factors = part.evaluate(values);
        for (int i = 0; i < column.length; i++) {
          column[i] *= factors[i];
        }
      }
      return column;
    }

    Product times(Part part) {
      return new Product(Stream.concat(parts.stream(), Stream.of(part)).toList());
    }

    String name() {
      return parts.isEmpty()
          ? "(Intercept)"
          : parts.stream().map(Part::name).collect(Collectors.joining(":"));
    }
  }

  private interface Part extends Serializable {
    String name();

    double[] evaluate(Block values);
  }

  private record Numeric(Arithmetic expression) implements Part {
    @Override
    public String name() {
      return expression.text();
    }

    @Override
    public double[] evaluate(Block values) {
      return expression.evaluate(values);
    }
  }

  private record Dummy(String name, int column, int level) implements Part {
    @Override
    public double[] evaluate(Block values) {
      double[] codes = values.columns()[column];
      double[] indicators = new double[codes.length];
      for (int i = 0; i < codes.length; i++) {
        // 1 at the level and 0 at other integers, without a branch.
        indicators[i] = Math.max(0, 1 - Math.abs(codes[i] - level));
      }
      return indicators;
    }
  }
}
