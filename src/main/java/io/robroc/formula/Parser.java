package io.robroc.formula;

import io.robroc.settings.Wording;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Recursive descent with R's precedence: {@code ^}, a leading sign, {@code :}, {@code * /}, {@code
 * + -}, comparisons, {@code !}, {@code &}, then {@code |}.
 */
final class Parser {
  // Trees are walked by recursion, so their size is bounded well short of the stack's.
  private static final int MAX_DEPTH = 40;
  private static final int MAX_OPERANDS = 250;

  private static final List<String> BINARY_LEVELS = List.of("+-", "*/", ":");
  private static final Pattern NUMBER =
      Pattern.compile("(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d+)?");
  private static final Pattern NAME = Pattern.compile("[\\p{L}._][\\p{L}\\p{M}\\p{N}._]*");

  private static final Pattern COMPARISON = Pattern.compile("[<>=!]=|[<>]|%in%");
  private static final Pattern ARGUMENT_NAME = Pattern.compile(NAME + "(?=\\s*=(?!=))");

  private final FormulaText source;
  private final String text;
  private int position;
  private int depth;
  private int operands;

  Parser(FormulaText source) {
    this.source = source;
    text = source.text();
  }

  Expression expression() {
    return logic("|", () -> logic("&", this::negated));
  }

  /** R's doubled forms mean the same here. */
  private Expression logic(String operator, Supplier<Expression> operand) {
    Expression left = operand.get();
    while (sees(operator)) {
      int at = position++;
      position += text.startsWith(operator, position) ? 1 : 0;
      left = new Expression.Logic(at, operator, left, operand.get());
    }
    return left;
  }

  private Expression negated() {
    if (sees("!")) {
      count();
      Expression not = new Expression.Not(position++, negated());
      depth--;
      return not;
    }
    Expression left = binary(0);
    int at = position;
    if (takes(COMPARISON)) {
      return new Expression.Logic(at, text.substring(at, position), left, binary(0));
    }
    if (sees("=")) {
      throw source.error(position, "'=' compares nothing. Write '=='.");
    }
    return left;
  }

  void expect(char symbol, String complaint) {
    if (!sees(String.valueOf(symbol))) {
      throw source.error(position, complaint);
    }
    position++;
  }

  void expectEnd() {
    skipSpaces();
    if (position < text.length()) {
      throw source.error(
          position,
          Wording.quote(text.substring(position, position + 1))
              + " cannot follow here. Add an operator, or put backticks around a name that has"
              + " spaces or symbols.");
    }
  }

  private Expression binary(int level) {
    if (level == BINARY_LEVELS.size()) {
      return signed();
    }
    Expression left = binary(level + 1);
    while (sees(BINARY_LEVELS.get(level))) {
      int at = position++;
      left = new Expression.Binary(at, text.charAt(at), left, binary(level + 1));
    }
    return left;
  }

  private void count() {
    if (++depth > MAX_DEPTH || ++operands > MAX_OPERANDS) {
      throw source.error(
          position,
          String.format(
              "it is too long or too deeply nested: the limits are %s operands and %s levels."
                  + " Simplify it.",
              MAX_OPERANDS, MAX_DEPTH));
    }
  }

  private Expression signed() {
    count();
    Expression result;
    if (sees("+-")) {
      int at = position++;
      result = text.charAt(at) == '-' ? new Expression.Negation(at, signed()) : signed();
    } else {
      result = primary();
      if (sees("^")) {
        result = new Expression.Binary(position++, '^', result, signed());
      }
    }
    depth--;
    return result;
  }

  private Expression primary() {
    int start = position;
    if (sees("(")) {
      return call(start, "");
    }
    if (sees("`")) {
      int close = text.indexOf('`', start + 1);
      if (close <= start + 1) {
        throw source.error(start, "a name and a closing backtick must follow this one.");
      }
      position = close + 1;
      return new Expression.Name(start, text.substring(start + 1, close));
    }
    if (sees("\"'")) {
      return quoted();
    }
    if (takes(NUMBER)) {
      String spelling = text.substring(start, position);
      return new Expression.Constant(start, spelling, Double.parseDouble(spelling));
    }
    if (!takes(NAME)) {
      throw source.error(start, "a name, a number or '(' is missing.");
    }
    String name = text.substring(start, position);
    return sees("(") ? call(start, name) : new Expression.Name(start, name);
  }

  private Expression call(int start, String function) {
    position++;
    Expression argument = expression();
    List<Expression.Option> options = new ArrayList<>();
    while (!function.isEmpty() && sees(",")) {
      position++;
      options.add(option());
    }
    expect(')', "')' is missing.");
    return new Expression.Call(start, function, argument, List.copyOf(options));
  }

  private Expression.Option option() {
    skipSpaces();
    int start = position;
    String name = takes(ARGUMENT_NAME) ? text.substring(start, position) : "";
    if (!name.isEmpty() && sees("=")) {
      position++;
    }
    return new Expression.Option(name, expression());
  }

  private Expression quoted() {
    int start = position++;
    StringBuilder value = new StringBuilder();
    for (; position < text.length() && text.charAt(position) != text.charAt(start); position++) {
      position += text.charAt(position) == '\\' && position + 1 < text.length() ? 1 : 0;
      value.append(text.charAt(position));
    }
    if (position++ == text.length()) {
      throw source.error(start, "this quote is never closed.");
    }
    return new Expression.Quoted(start, Normalizer.normalize(value, Normalizer.Form.NFC));
  }

  private boolean takes(Pattern pattern) {
    Matcher matcher = pattern.matcher(text).region(position, text.length());
    boolean found = matcher.lookingAt();
    position = found ? matcher.end() : position;
    return found;
  }

  private boolean sees(String symbols) {
    skipSpaces();
    return position < text.length() && symbols.indexOf(text.charAt(position)) >= 0;
  }

  private void skipSpaces() {
    while (position < text.length() && Character.isWhitespace(text.charAt(position))) {
      position++;
    }
  }
}
