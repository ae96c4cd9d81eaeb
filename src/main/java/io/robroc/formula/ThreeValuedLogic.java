package io.robroc.formula;

/** R's logic on numbers: 1 is true, 0 is false, and NaN is unknown. */
final class ThreeValuedLogic {
  private ThreeValuedLogic() {}

  static double of(String operator, double left, double right) {
    if (operator.equals("&") && (left == 0 || right == 0)) {
      return 0;
    }
    if (operator.equals("|") && (Math.abs(left) > 0 || Math.abs(right) > 0)) {
      return 1;
    }
    if (Double.isNaN(left) || Double.isNaN(right)) {
      return Double.NaN;
    }
    return holds(operator, Double.compare(left + 0.0, right + 0.0)) ? 1 : 0;
  }

  /** Takes the sign of the left operand less the right. */
  static boolean holds(String operator, int order) {
    return switch (operator) {
      case "<" -> order < 0;
      case "<=" -> order <= 0;
      case ">" -> order > 0;
      case ">=" -> order >= 0;
      case "==" -> order == 0;
      case "!=" -> order != 0;
      default -> operator.equals("&");
    };
  }
}
