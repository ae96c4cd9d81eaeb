package io.robroc.formula;

import java.util.Map;
import java.util.Optional;

/** The functions that an expression may call, with their derivatives. */
enum MathFunction {
  IDENTITY,
  NEGATIVE,
  EXP,
  LOG,
  SQRT;

  private static final Map<String, MathFunction> BY_NAME =
      Map.of("", IDENTITY, "I", IDENTITY, "exp", EXP, "log", LOG, "sqrt", SQRT);

  static Optional<MathFunction> named(String name) {
    return Optional.ofNullable(BY_NAME.get(name));
  }

  /** The function of a call or a negation. */
  static MathFunction of(Expression expression) {
    return expression instanceof Expression.Call call
        ? named(call.function()).orElseThrow()
        : NEGATIVE;
  }

  double at(double argument) {
    return switch (this) {
      case IDENTITY -> argument;
      case NEGATIVE -> -argument;
      case EXP -> Math.exp(argument);
      case LOG -> Math.log(argument);
      case SQRT -> Math.sqrt(argument);
    };
  }

  double slope(double argument, double value) {
    return switch (this) {
      case IDENTITY -> 1;
      case NEGATIVE -> -1;
      case EXP -> value;
      case LOG -> 1 / argument;
      case SQRT -> 0.5 / value;
    };
  }
}
