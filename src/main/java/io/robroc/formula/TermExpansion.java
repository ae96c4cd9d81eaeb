package io.robroc.formula;

import io.robroc.settings.InputException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Expands the right side of a formula into terms, each a set of variables, by R's rules. */
final class TermExpansion {
  private static final int MAX_TERMS = 200;

  private final FormulaText source;
  private final List<Variable> variables = new ArrayList<>();
  private final List<BitSet> terms;
  private boolean intercept = true;

  TermExpansion(Expression rightSide, FormulaText source) {
    this.source = source;
    terms = new ArrayList<>(expand(rightSide, true));
    terms.sort(Comparator.comparingInt(BitSet::cardinality));
  }

  boolean intercept() {
    return intercept;
  }

  /** Main effects first, then interactions by their degree. */
  List<List<Variable>> terms() {
    return terms.stream().map(term -> term.stream().mapToObj(variables::get).toList()).toList();
  }

  private Set<BitSet> expand(Expression expression, boolean added) {
    if (expression instanceof Expression.Constant constant) {
      if (constant.value() != 0 && constant.value() != 1) {
        throw source.error(constant.position(), "a number is not a term. Put arithmetic in I().");
      }
      intercept = (constant.value() == 1) == added;
      return new LinkedHashSet<>();
    }
    if (expression instanceof Expression.Negation negation) {
      expand(negation.operand(), !added);
      return new LinkedHashSet<>();
    }
    if (expression instanceof Expression.Binary binary) {
      return combine(binary, added);
    }
    if (expression instanceof Expression.Call call && call.function().isEmpty()) {
      return expand(call.argument(), added);
    }
    BitSet term = new BitSet();
    term.set(register(expression));
    return new LinkedHashSet<>(List.of(term));
  }

  private Set<BitSet> combine(Expression.Binary binary, boolean added) {
    Set<BitSet> left = expand(binary.left(), added);
    switch (binary.operator()) {
      case '+' -> left.addAll(expand(binary.right(), added));
      case '-' -> left.removeAll(expand(binary.right(), !added));
      case ':' -> left = interact(left, expand(binary.right(), added), binary);
      case '*' -> {
        Set<BitSet> right = expand(binary.right(), added);
        Set<BitSet> both = interact(left, right, binary);
        left.addAll(right);
        left.addAll(both);
      }
      case '^' -> left = power(left, binary);
      default -> throw arithmeticOutsideI(binary);
    }
    requireFew(left, binary);
    return left;
  }

  /** R reads {@code age^2} as plain {@code age}, which nobody means; it is refused here. */
  private Set<BitSet> power(Set<BitSet> base, Expression.Binary binary) {
    if (base.size() < 2
        || !(binary.right() instanceof Expression.Constant degree)
        || degree.value() < 1
        || degree.value() != Math.rint(degree.value())) {
      throw arithmeticOutsideI(binary);
    }
    Set<BitSet> result = base;
    for (int i = 1; i < Math.min(degree.value(), base.size()); i++) {
      result = interact(base, result, binary);
    }
    return result;
  }

  private Set<BitSet> interact(Set<BitSet> left, Set<BitSet> right, Expression.Binary binary) {
    if (left.isEmpty() || right.isEmpty()) {
      throw arithmeticOutsideI(binary);
    }
    Set<BitSet> products = new LinkedHashSet<>();
    for (BitSet first : left) {
      for (BitSet second : right) {
        BitSet product = (BitSet) first.clone();
        product.or(second);
        products.add(product);
      }
      requireFew(products, binary);
    }
    return products;
  }

  private int register(Expression expression) {
    if (expression instanceof Expression.Logic || expression instanceof Expression.Not) {
      throw source.error(
          expression.position(),
          "a condition is not a term. Put it in I(), as in I(age > 50); for separate analyses use"
              + " --by.");
    }
    Variable variable = Variable.of(expression, source);
    if (expression.names().isEmpty() || expression.names().contains(".")) {
      throw source.error(expression.position(), "a term must name its columns.");
    }
    for (int i = 0; i < variables.size(); i++) {
      if (variables.get(i).label().equals(variable.label())) {
        return i;
      }
    }
    variables.add(variable);
    return variables.size() - 1;
  }

  private void requireFew(Set<BitSet> expanded, Expression at) {
    if (expanded.size() > MAX_TERMS) {
      throw source.error(
          at.position(), "this gives more than " + MAX_TERMS + " terms. Use fewer interactions.");
    }
  }

  private InputException arithmeticOutsideI(Expression.Binary binary) {
    return source.error(
        binary.position(),
        "'" + binary.operator() + "' is not arithmetic here. Write I(" + binary.text() + ").");
  }
}
