package io.robroc.analysis;

import io.robroc.formula.Formula;
import io.robroc.problem.InputException;
import io.robroc.roc.MarkerScale;
import io.robroc.roc.Method;
import io.robroc.roc.PartialArea;
import io.robroc.text.Decimals;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What to fit and what to report, for any cohort.
 *
 * @param fpfs the false positive fractions of the curves, ascending
 * @param tpfs the sensitivities to find thresholds for, ascending
 */
public record Analysis(
    Formula formula,
    MarkerScale scale,
    Method method,
    GridRequest grid,
    double[] fpfs,
    double[] tpfs,
    @Nullable PartialArea partialArea,
    long seed)
    implements Serializable {

  public Analysis {
    requireFractions("--fpf", fpfs);
    requireFractions("--tpf", tpfs);
    grid.checkNames(formula.columns());
  }

  private static void requireFractions(String flag, double[] values) {
    for (double value : values) {
      if (!(value >= 0 && value <= 1)) {
        throw InputException.usage(
            flag + " " + Decimals.exact(value) + " is not between 0 and 1. Write 5% as 0.05.");
      }
    }
  }
}
