package io.robroc.formula;

import java.util.Map;
import java.util.Optional;

/** The functions that an expression may call, with their derivatives. */
enum MathFunction {
  IDENTITY,
  NEGATIVE,
  NOT,
  EXP,
  LOG,
  LOG2,
  LOG10,
  SQRT,
  ABS,
  SIN,
  COS;

  private static final Map<String, MathFunction> BY_NAME =
      Map.of(
          "", IDENTITY, "I", IDENTITY, "exp", EXP, "log", LOG, "log2", LOG2, "log10", LOG10, "abs",
          ABS, "sqrt", SQRT, "sin", SIN, "cos", COS);

  static final String NAMES = "log(), log2(), log10(), exp(), sin(), cos(), sqrt(), abs() or I()";

  static Optional<MathFunction> named(String name) {
    return Optional.ofNullable(BY_NAME.get(name));
  }

  /** The function of a call or a negation. */
  static MathFunction of(Expression expression) {
    return expression instanceof Expression.Call call
        ? named(call.function()).orElseThrow()
        : expression instanceof Expression.Not ? NOT : NEGATIVE;
  }

  double at(double argument) {
    return switch (this) {
      case IDENTITY -> argument;
      case NEGATIVE -> -argument;
      case NOT -> 1 - Math.abs(Math.signum(argument));
      case LOG2 -> Math.log(argument) / Math.log(2);
      case LOG10 -> Math.log10(argument);
      case ABS -> Math.abs(argument);
      case SIN -> Math.sin(argument);
      case COS -> Math.cos(argument);
      case EXP -> Math.exp(argument);
      case LOG -> Math.log(argument);
      case SQRT -> Math.sqrt(argument);
    };
  }

  double slope(double argument, double value) {
    return switch (this) {
      case IDENTITY -> 1;
      case NEGATIVE -> -1;
      case NOT -> 0;
      case LOG2 -> 1 / (argument * Math.log(2));
      case LOG10 -> 1 / (argument * Math.log(10));
      case ABS -> Math.signum(argument);
      case SIN -> Math.cos(argument);
      case COS -> -Math.sin(argument);
      case EXP -> value;
      case LOG -> 1 / argument;
      case SQRT -> 0.5 / value;
    };
  }
}
