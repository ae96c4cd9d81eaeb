package io.robroc.formula;

import java.io.Serializable;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A parsed expression in R's notation. {@link #text} writes it as R would. */
public sealed interface Expression extends Serializable {

  /** Where it starts in the parsed text, or where its operator stands; from 0. */
  int position();

  String text();

  List<Expression> operands();

  /** The names in it, from left to right, each once. */
  default List<String> names() {
    return this instanceof Name name
        ? List.of(name.name())
        : operands().stream().flatMap(operand -> operand.names().stream()).distinct().toList();
  }

  /** A number, with its spelling. */
  record Constant(int position, String text, double value) implements Expression {
    @Override
    public List<Expression> operands() {
      return List.of();
    }
  }

  /** A column. */
  record Name(int position, String name) implements Expression {
    private static final Pattern PLAIN = Pattern.compile("(?:\\p{L}|\\.(?!\\d))[\\p{L}\\p{N}._]*");

    @Override
    public String text() {
      return PLAIN.matcher(name).matches() ? name : "`" + name + "`";
    }

    @Override
    public List<Expression> operands() {
      return List.of();
    }
  }

  /** A leading minus. */
  record Negation(int position, Expression operand) implements Expression {
    @Override
    public String text() {
      return "-" + operand.text();
    }

    @Override
    public List<Expression> operands() {
      return List.of(operand);
    }
  }

  /** One of {@code + - * / ^ :}. */
  record Binary(int position, char operator, Expression left, Expression right)
      implements Expression {
    @Override
    public String text() {
      String space = "+-*".indexOf(operator) >= 0 ? " " : "";
      return left.text() + space + operator + space + right.text();
    }

    @Override
    public List<Expression> operands() {
      return List.of(left, right);
    }
  }

  /** A further argument of a function, as in {@code df = 5}; its name may be empty. */
  record Option(String name, Constant value) implements Serializable {}

  /** A function of one expression. Plain parentheses are a function with an empty name. */
  record Call(int position, String function, Expression argument, List<Option> options)
      implements Expression {
    @Override
    public String text() {
      return options.stream()
          .map(
              option ->
                  ", " + option.name + (option.name.isEmpty() ? "" : " = ") + option.value.text())
          .collect(Collectors.joining("", function + "(" + argument.text(), ")"));
    }

    @Override
    public List<Expression> operands() {
      return List.of(argument);
    }
  }
}
