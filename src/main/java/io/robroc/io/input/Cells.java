package io.robroc.io.input;

import io.robroc.text.Decimals;
import java.math.BigDecimal;
import java.util.OptionalDouble;

/** The two readings of a cell that is not missing. */
public final class Cells {

  private Cells() {}

  public static OptionalDouble number(Object cell) {
    return cell instanceof Number number
        ? OptionalDouble.of(number.doubleValue())
        : Decimals.parse(cell.toString().strip());
  }

  /** Text as it is; a number without a needless fraction. */
  public static String text(Object cell) {
    if (cell instanceof Double number) {
      return Decimals.exact(number);
    }
    return cell instanceof BigDecimal decimal
        ? decimal.stripTrailingZeros().toPlainString()
        : cell.toString();
  }
}
