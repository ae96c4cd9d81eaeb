package io.robroc.formula;

import io.robroc.data.Block;
import io.robroc.regression.MeanFunction;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** An expression made ready to be evaluated, and differentiated, over whole columns. */
public final class Arithmetic implements MeanFunction {
  private final Expression expression;
  private final int parameterCount;
  private final BitSet linear = new BitSet();

  /** The operands of a step come before it, and the last step is the whole expression. */
  private final List<Step> steps = new ArrayList<>();

  /** For a name, {@code left} is the index of its parameter if it varies, or else of its column. */
  private record Step(Expression node, int left, int right, boolean varies, MathFunction function)
      implements Serializable {}

  Arithmetic(Expression expression, List<String> columns, List<String> parameters) {
    this.expression = expression;
    parameterCount = parameters.size();
    compile(expression, columns, parameters);
    for (int j = 0; j < parameterCount; j++) {
      linear.set(j);
      linear.set(j, degree(steps.size() - 1) <= 1);
    }
  }

  /** Parses an expression in the given columns, with no parameters. */
  public static Arithmetic parse(String text, List<String> columns) {
    FormulaText source = new FormulaText(text);
    Parser parser = new Parser(source);
    Expression expression = parser.expression();
    parser.expectEnd();
    check(expression, source);
    requireKnown(expression, columns, source);
    return new Arithmetic(expression, columns, List.of());
  }

  /** Refuses what has no arithmetic meaning. */
  static void check(Expression expression, FormulaText source) {
    if (expression instanceof Expression.Call call
        && MathFunction.named(call.function()).isEmpty()) {
      throw source.error(
          call.position(),
          Wording.quote(call.function())
              + " is not a function that can stand here. Use "
              + MathFunction.NAMES
              + "; or, around a whole term of a linear formula, "
              + Variable.FUNCTIONS
              + ".");
    }
    if (expression instanceof Expression.Call call && !call.options().isEmpty()) {
      throw source.error(
          call.options().get(0).value().position(), "a function takes one argument here.");
    }
    if (expression instanceof Expression.Quoted
        || (expression instanceof Expression.Logic logic && logic.operator().equals("%in%"))) {
      throw source.error(expression.position(), "only numbers can be computed or compared here.");
    }
    if (expression instanceof Expression.Binary binary && binary.operator() == ':') {
      throw source.error(binary.position(), "':' is not arithmetic. Use '*' for a product.");
    }
    expression.operands().forEach(operand -> check(operand, source));
  }

  private static void requireKnown(
      Expression expression, List<String> columns, FormulaText source) {
    if (expression instanceof Expression.Name name && !columns.contains(name.name())) {
      throw source.error(
          name.position(),
          Wording.quote(name.name())
              + " is not known. Use numbers and "
              + Wording.list(columns)
              + ".");
    }
    expression.operands().forEach(operand -> requireKnown(operand, columns, source));
  }

  boolean isName() {
    return expression instanceof Expression.Name;
  }

  public String text() {
    return expression.text();
  }

  /** The value in each row, where there are no parameters. It may be one of the columns itself. */
  public double[] evaluate(Block block) {
    return forward(block, new double[0])[steps.size() - 1];
  }

  @Override
  public double[] means(Block block, double[] coefficients) {
    double[] result = forward(block, coefficients)[steps.size() - 1];
    return expression instanceof Expression.Name ? result.clone() : result;
  }

  /** By the chain rule, from the result backwards. A derivative that is not finite counts as 0. */
  @Override
  public double[][] gradient(Block block, double[] coefficients) {
    double[][] values = forward(block, coefficients);
    double[][] gradient = new double[parameterCount][block.size()];
    double[] ones = new double[block.size()];
    Arrays.fill(ones, 1);
    backward(steps.size() - 1, ones, values, gradient);
    return gradient;
  }

  @Override
  public BitSet partlyLinear() {
    return linear;
  }

  /**
   * Of step k as a polynomial in the linear parameters; 2 or more if it is not of degree 0 or 1.
   */
  private int degree(int k) {
    Step step = steps.get(k);
    if (!step.varies()) {
      return 0;
    }
    if (step.node() instanceof Expression.Name) {
      return linear.get(step.left()) ? 1 : 0;
    }
    if (step.node() instanceof Expression.Logic) {
      return 2;
    }
    int left = degree(step.left());
    if (step.node() instanceof Expression.Binary binary) {
      int right = degree(step.right());
      return Math.min(
          2,
          switch (binary.operator()) {
            case '+', '-' -> Math.max(left, right);
            case '*' -> left + right;
            case '/' -> left + 2 * right;
            default -> 2 * (left + right);
          });
    }
    boolean plain =
        step.function() == MathFunction.IDENTITY || step.function() == MathFunction.NEGATIVE;
    return plain ? left : Math.min(2, 2 * left);
  }

  private int compile(Expression node, List<String> columns, List<String> parameters) {
    Step step;
    if (node instanceof Expression.Name name) {
      boolean varies = parameters.contains(name.name());
      step =
          new Step(
              node,
              (varies ? parameters : columns).indexOf(name.name()),
              0,
              varies,
              MathFunction.IDENTITY);
    } else if (node instanceof Expression.Constant) {
      step = new Step(node, 0, 0, false, MathFunction.IDENTITY);
    } else if (node.operands().size() == 2) {
      int left = compile(node.operands().get(0), columns, parameters);
      int right = compile(node.operands().get(1), columns, parameters);
      step =
          new Step(
              node,
              left,
              right,
              steps.get(left).varies() || steps.get(right).varies(),
              MathFunction.IDENTITY);
    } else {
      int operand = compile(node.operands().get(0), columns, parameters);
      step = new Step(node, operand, 0, steps.get(operand).varies(), MathFunction.of(node));
    }
    steps.add(step);
    return steps.size() - 1;
  }

  private double[][] forward(Block block, double[] coefficients) {
    double[][] values = new double[steps.size()][];
    for (int k = 0; k < values.length; k++) {
      Step step = steps.get(k);
      if (step.node() instanceof Expression.Name && !step.varies()) {
        values[k] = block.columns()[step.left()];
        continue;
      }
      double[] result = new double[block.size()];
      if (step.node() instanceof Expression.Name) {
        Arrays.fill(result, coefficients[step.left()]);
      } else if (step.node() instanceof Expression.Constant constant) {
        Arrays.fill(result, constant.value());
      } else if (step.node() instanceof Expression.Binary binary) {
        combine(binary.operator(), values[step.left()], values[step.right()], result);
      } else if (step.node() instanceof Expression.Logic logic) {
        Arrays.setAll(
            result,
            i ->
                ThreeValuedLogic.of(
                    logic.operator(), values[step.left()][i], values[step.right()][i]));
      } else {
        double[] argument = values[step.left()];
        for (int i = 0; i < result.length; i++) {
          result[i] = step.function().at(argument[i]);
        }
      }
      values[k] = result;
    }
    return values;
  }

  private static void combine(char operator, double[] left, double[] right, double[] result) {
    for (int i = 0; i < result.length; i++) {
      result[i] =
          switch (operator) {
            case '+' -> left[i] + right[i];
            case '-' -> left[i] - right[i];
            case '*' -> left[i] * right[i];
            case '/' -> left[i] / right[i];
            default -> Math.pow(left[i], right[i]);
          };
    }
  }

  /** Takes the derivative of the result by step k down to the parameters below that step. */
  private void backward(int k, double[] slopes, double[][] values, double[][] gradient) {
    Step step = steps.get(k);
    if (step.node() instanceof Expression.Name) {
      double[] column = gradient[step.left()];
      for (int i = 0; i < column.length; i++) {
        column[i] += Double.isFinite(slopes[i]) ? slopes[i] : 0;
      }
    } else if (step.node() instanceof Expression.Binary binary) {
      for (int operand : new int[] {step.left(), step.right()}) {
        if (steps.get(operand).varies()) {
          double[] left = values[step.left()];
          double[] right = values[step.right()];
          double[] chained = new double[slopes.length];
          for (int i = 0; i < chained.length; i++) {
            chained[i] =
                slopes[i]
                    * partial(
                        binary.operator(), operand == step.left(), left[i], right[i], values[k][i]);
          }
          backward(operand, chained, values, gradient);
        }
      }
    } else if (!(step.node() instanceof Expression.Logic)) {
      for (int i = 0; i < slopes.length; i++) {
        slopes[i] *= step.function().slope(values[step.left()][i], values[k][i]);
      }
      backward(step.left(), slopes, values, gradient);
    }
  }

  private static double partial(
      char operator, boolean byLeft, double left, double right, double value) {
    return switch (operator) {
      case '+' -> 1;
      case '-' -> byLeft ? 1 : -1;
      case '*' -> byLeft ? right : left;
      case '/' -> byLeft ? 1 / right : -value / right;
      default -> byLeft ? right * Math.pow(left, right - 1) : value * Math.log(left);
    };
  }
}
