package io.robroc.formula;

import io.robroc.data.Block;
import io.robroc.settings.Decimals;
import io.robroc.settings.InputException;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A condition on rows in R's notation, such as {@code age >= 18 & site != "B"}. Its tests of cells
 * become columns of numbers, and the rest is {@link Arithmetic} on those.
 */
public final class Condition implements Serializable {
  private final FormulaText source;
  private final List<Leaf> leaves = new ArrayList<>();
  private final Arithmetic whole;

  /** Each column with a text that it is tested for. */
  private final Set<List<String>> quoted = new HashSet<>();

  /** A cell that is not missing. Its number is NaN if it has none. */
  public record Cell(String text, double number) {}

  /** Some rows. */
  public interface Table {
    /** A number for each cell of a column; NaN for the missing. */
    double[] map(String column, ToDoubleFunction<Cell> value);
  }

  /** The map numbers the different cells that have been met. */
  private interface Reading extends Serializable {
    double of(Cell cell, Map<Object, Integer> ids);
  }

  private record Leaf(String column, Reading reading, double ifMissing) implements Serializable {}

  public Condition(String text) {
    source = new FormulaText(text);
    Parser parser = new Parser(source);
    Expression expression = parser.expression();
    parser.expectEnd();
    Expression numeric = truth(expression);
    Arithmetic.check(numeric, source);
    if (leaves.isEmpty()) {
      throw source.error(0, "it names no column.");
    }
    whole =
        new Arithmetic(
            numeric,
            IntStream.range(0, leaves.size()).mapToObj(Integer::toString).toList(),
            List.of());
  }

  public String text() {
    return source.text();
  }

  public List<String> columns() {
    return leaves.stream().map(Leaf::column).distinct().toList();
  }

  /** Whether it tests a column for this text. */
  public boolean quotes(String column, String text) {
    return quoted.contains(List.of(column, text));
  }

  /** The rows for which it is false, or unknown for a missing value. */
  public BitSet failing(Table rows) {
    Map<Object, Integer> ids = new HashMap<>();
    double[][] columns =
        leaves.stream()
            .map(
                leaf ->
                    Arrays.stream(rows.map(leaf.column, cell -> leaf.reading.of(cell, ids)))
                        .map(value -> Double.isNaN(value) ? leaf.ifMissing : value)
                        .toArray())
            .toArray(double[][]::new);
    double[] truths = whole.evaluate(new Block(columns[0], columns));
    BitSet failing = new BitSet();
    IntStream.range(0, truths.length).filter(row -> truths[row] != 1).forEach(failing::set);
    return failing;
  }

  /** For a part that must be true or false. */
  private Expression truth(Expression part) {
    if (part instanceof Expression.Name name) {
      return leaf(
          name,
          (cell, ids) ->
              require(name, cell, number(cell) == 0 || number(cell) == 1, "true or false"),
          Double.NaN);
    }
    if (part instanceof Expression.Not not) {
      return new Expression.Not(not.position(), truth(not.operand()));
    }
    if (part instanceof Expression.Call call && call.function().isEmpty()) {
      return truth(call.argument());
    }
    if (part instanceof Expression.Call call
        && call.function().equals("is.na")
        && call.options().isEmpty()) {
      return leaf(column(call.argument()), (cell, ids) -> 0, 1);
    }
    if (!(part instanceof Expression.Logic logic)) {
      throw source.error(
          part.position(),
          "this is neither true nor false. Use a comparison, %in% or is.na(), and join them with &"
              + " | !.");
    }
    return switch (logic.operator()) {
      case "&", "|" ->
          new Expression.Logic(
              logic.position(), logic.operator(), truth(logic.left()), truth(logic.right()));
      case "%in%" -> membership(column(logic.left()), logic.right());
      default -> comparison(logic);
    };
  }

  private Expression membership(Expression.Name name, Expression set) {
    List<Reading> tests = new ArrayList<>();
    boolean takesMissing = false;
    for (Expression item : Literals.items(set)) {
      if (item.text().equals("NA")) {
        takesMissing = true;
      } else if (item instanceof Expression.Binary range && range.operator() == ':') {
        double from = literalNumber(range.left());
        double to = literalNumber(range.right());
        tests.add(
            (cell, ids) ->
                number(cell) >= Math.min(from, to)
                        && number(cell) <= Math.max(from, to)
                        && (number(cell) - from) % 1 == 0
                    ? 1
                    : 0);
      } else {
        tests.add(equality(name, item));
      }
    }
    return leaf(
        name,
        (cell, ids) -> tests.stream().anyMatch(test -> test.of(cell, ids) == 1) ? 1 : 0,
        takesMissing ? 1 : 0);
  }

  private Expression comparison(Expression.Logic logic) {
    String operator = logic.operator();
    boolean turned = isLiteral(logic.left());
    Expression subject = turned ? logic.right() : logic.left();
    Expression other = turned ? logic.left() : logic.right();
    boolean ofEquality = operator.equals("==") || operator.equals("!=");
    if (ofEquality && subject instanceof Expression.Name name && isLiteral(other)) {
      Expression equal = leaf(name, equality(name, other), Double.NaN);
      return operator.equals("==") ? equal : new Expression.Not(logic.position(), equal);
    }
    if (other instanceof Expression.Quoted bound) {
      return order(column(subject), operator, turned ? -1 : 1, bound);
    }
    boolean ofCells =
        ofEquality && subject instanceof Expression.Name && other instanceof Expression.Name;
    return new Expression.Logic(
        logic.position(),
        operator,
        ofCells ? identity(logic.left()) : numbers(logic.left()),
        ofCells ? identity(logic.right()) : numbers(logic.right()));
  }

  /** By character code, which orders dates such as 2021-03-01 rightly. */
  private Expression order(
      Expression.Name name, String operator, int sign, Expression.Quoted bound) {
    if (Decimals.parse(bound.value()).isPresent()) {
      throw source.error(bound.position(), "as text, 9 is more than 18. Remove the quotes.");
    }
    return leaf(
        name,
        (cell, ids) ->
            ThreeValuedLogic.holds(operator, sign * cell.text.compareTo(bound.value())) ? 1 : 0,
        Double.NaN);
  }

  private Reading equality(Expression.Name column, Expression literal) {
    if (literal instanceof Expression.Quoted text) {
      quoted.add(List.of(column.name(), text.value()));
      return (cell, ids) -> cell.text.equals(text.value()) ? 1 : 0;
    }
    double value =
        Literals.truth(literal)
            .map(truth -> truth ? 1.0 : 0)
            .orElseGet(() -> literalNumber(literal));
    return (cell, ids) -> number(cell) == value ? 1 : 0;
  }

  private Expression identity(Expression name) {
    return leaf(
        column(name),
        (cell, ids) ->
            ids.computeIfAbsent(
                Double.isNaN(number(cell)) ? cell.text : Double.valueOf(number(cell) + 0.0),
                unused -> ids.size()),
        Double.NaN);
  }

  private Expression numbers(Expression arithmetic) {
    return arithmetic.replace(
        part -> {
          if (part.isLogical()) {
            return Optional.of(truth(part));
          }
          if (Literals.number(part).isPresent()) {
            return Optional.of(
                new Expression.Constant(part.position(), part.text(), literalNumber(part)));
          }
          return part instanceof Expression.Name name
              ? Optional.of(
                  leaf(
                      name,
                      (cell, ids) -> require(name, cell, !Double.isNaN(number(cell)), "a number"),
                      Double.NaN))
              : Optional.empty();
        });
  }

  private Expression leaf(Expression.Name name, Reading reading, double ifMissing) {
    if (name.text().equals("NA")) {
      throw source.error(name.position(), "nothing equals NA. Write is.na(column).");
    }
    leaves.add(new Leaf(name.name(), reading, ifMissing));
    return new Expression.Name(name.position(), Integer.toString(leaves.size() - 1));
  }

  private Expression.Name column(Expression part) {
    if (part instanceof Expression.Name name) {
      return name;
    }
    throw source.error(part.position(), "the name of a column belongs here.");
  }

  private double literalNumber(Expression part) {
    return Literals.number(part)
        .orElseThrow(
            () -> source.error(part.position(), "a number, or a text in quotes, belongs here."));
  }

  private static boolean isLiteral(Expression part) {
    return part instanceof Expression.Quoted
        || Literals.number(part).isPresent()
        || Literals.truth(part).isPresent();
  }

  private static double number(Cell cell) {
    return cell.text.equalsIgnoreCase("true")
        ? 1
        : cell.text.equalsIgnoreCase("false") ? 0 : cell.number;
  }

  private static double require(Expression.Name name, Cell cell, boolean suited, String what) {
    if (!suited) {
      throw new InputException(
          "not_a_number",
          String.format(
              "--where needs %s to be %s, and it has %s. Compare it with a text in quotes, correct"
                  + " the cell, or name it with --na or --censored.",
              Wording.quote(name.name()), what, Wording.quote(cell.text)));
    }
    return number(cell);
  }
}
