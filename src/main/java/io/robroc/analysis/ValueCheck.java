package io.robroc.analysis;

import io.robroc.data.Block;
import io.robroc.formula.Covariate;
import io.robroc.formula.Formula;
import io.robroc.roc.MarkerScale;
import io.robroc.settings.Decimals;
import io.robroc.settings.InputException;
import io.robroc.settings.Wording;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Refuses values that no fit can use: infinite ones, and those outside a function's domain. */
public final class ValueCheck {

  private ValueCheck() {}

  public static void requireUsable(
      Analysis analysis, List<Covariate> covariates, Block values, IntFunction<String> locator) {
    String marker = analysis.formula().marker();
    requireFinite(marker, values.response(), locator);
    for (int j = 0; j < covariates.size(); j++) {
      boolean mayLack = !analysis.formula().ownColumns().contains(covariates.get(j).name());
      requireFinite(
          covariates.get(j).name(),
          mayLack
              ? Arrays.stream(values.columns()[j])
                  .map(value -> Double.isNaN(value) ? 0 : value)
                  .toArray()
              : values.columns()[j],
          locator);
    }
    MarkerScale scale = analysis.scale();
    boolean willBeShifted = analysis.leavesOpen(AnalysisSettings.MARKER_SHIFT);
    for (int i = 0; i < values.size(); i++) {
      double value = values.response()[i];
      if (scale.accepts(value) ? Double.isInfinite(scale.toWorking(value)) : !willBeShifted) {
        throw new InputException(
            "outside_domain",
            String.format(
                "%s, and the transform %s%s. Correct the value, or choose another --transform or"
                    + " --marker-shift.",
                cell(marker, value, locator.apply(i)),
                scale.label(),
                scale.accepts(value) ? " overflows" : " needs " + scale.transform().domain()));
      }
    }
    requireDefinedTerms(analysis.formula(), values, locator);
  }

  static void requireDefinedTerms(Formula formula, Block values, IntFunction<String> locator) {
    requireOwnTerms(formula, values, locator);
    if (!formula.ofDiseased().equals(formula)) {
      int[] whole =
          IntStream.range(0, values.size())
              .filter(row -> Arrays.stream(values.row(row)).noneMatch(Double::isNaN))
              .toArray();
      requireOwnTerms(formula.ofDiseased(), values.select(whole), row -> locator.apply(whole[row]));
    }
  }

  private static void requireOwnTerms(Formula formula, Block values, IntFunction<String> locator) {
    formula
        .arithmetic(values)
        .forEach(
            (label, results) -> {
              OptionalInt row = firstNotFinite(results);
              if (row.isPresent()) {
                throw new InputException(
                    "outside_domain",
                    String.format(
                        "the term %s is %s in %s. Correct the value, or change the term in"
                            + " --formula.",
                        Wording.quote(label),
                        label.startsWith("cut(")
                            ? "outside its breaks"
                            : Decimals.exact(results[row.getAsInt()]),
                        locator.apply(row.getAsInt())));
              }
            });
  }

  private static void requireFinite(String column, double[] values, IntFunction<String> locator) {
    OptionalInt row = firstNotFinite(values);
    if (row.isPresent()) {
      throw new InputException(
          "infinite_value",
          cell(column, values[row.getAsInt()], locator.apply(row.getAsInt()))
              + ". Correct infinite values, or leave their cells empty.");
    }
  }

  private static OptionalInt firstNotFinite(double[] values) {
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        return OptionalInt.of(i);
      }
    }
    return OptionalInt.empty();
  }

  private static String cell(String column, double value, String place) {
    return "column " + Wording.quote(column) + " has " + Decimals.exact(value) + " in " + place;
  }
}
