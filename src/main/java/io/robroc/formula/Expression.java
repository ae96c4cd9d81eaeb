package io.robroc.formula;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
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

  /** Whether its value is true or false. */
  default boolean isLogical() {
    return this instanceof Logic
        || this instanceof Not
        || (this instanceof Call call
            && (call.function.equals("is.na")
                || (Set.of("", "I").contains(call.function) && call.argument.isLogical())));
  }

  /** With some parts replaced. The function gives none for a part that is to be looked into. */
  default Expression replace(Function<Expression, Optional<Expression>> replacement) {
    return replacement
        .apply(this)
        .orElseGet(
            () -> {
              List<Expression> inner =
                  operands().stream().map(operand -> operand.replace(replacement)).toList();
              if (this instanceof Binary old) {
                return new Binary(old.position, old.operator, inner.get(0), inner.get(1));
              }
              if (this instanceof Logic old) {
                return new Logic(old.position, old.operator, inner.get(0), inner.get(1));
              }
              if (this instanceof Call old) {
                return new Call(old.position, old.function, inner.get(0), old.options);
              }
              if (this instanceof Not) {
                return new Not(position(), inner.get(0));
              }
              return this instanceof Negation ? new Negation(position(), inner.get(0)) : this;
            });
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

  /** A comparison, {@code %in%}, or one of {@code & |}. */
  record Logic(int position, String operator, Expression left, Expression right)
      implements Expression {
    @Override
    public String text() {
      return left.text() + " " + operator + " " + right.text();
    }

    @Override
    public List<Expression> operands() {
      return List.of(left, right);
    }
  }

  /** A leading {@code !}. */
  record Not(int position, Expression operand) implements Expression {
    @Override
    public String text() {
      return "!" + operand.text();
    }

    @Override
    public List<Expression> operands() {
      return List.of(operand);
    }
  }

  /** A text in quotes. */
  record Quoted(int position, String value) implements Expression {
    @Override
    public String text() {
      return '"' + value.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }

    @Override
    public List<Expression> operands() {
      return List.of();
    }
  }

  /** A further argument of a function, as in {@code df = 5}; its name may be empty. */
  record Option(String name, Expression value) implements Serializable {}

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
