package io.robroc.analysis;

import static java.util.Objects.requireNonNull;

import io.robroc.data.Block;
import io.robroc.data.Rows;
import io.robroc.formula.Covariate;
import io.robroc.roc.Group;
import io.robroc.settings.Decimals;
import io.robroc.settings.Problem;
import io.robroc.settings.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Finds values of a numeric covariate that stand far from all others, as an age of 300 or -99 does.
 */
final class FarCovariates {
  private static final int SAMPLE = 2000;
  private static final int FEWEST = 20;

  /** The gap before such values is so many times the range of all the others. */
  private static final double GAP = 1.5;

  private FarCovariates() {}

  static List<Problem> of(CohortModel model, Group group, Rows rows) {
    GroupSummary summary = model.group(group).summary();
    List<Covariate> covariates = model.covariates();
    String formula = model.analysis().formula(group).text();
    int[] judged =
        IntStream.range(0, covariates.size())
            .filter(j -> !covariates.get(j).isFactor() && model.group(group).design().uses(j))
            .filter(j -> summary.discreteValues(j).isEmpty() && summary.count() >= FEWEST)
            // A logarithm draws far values in.
            .filter(
                j ->
                    !formula.matches(
                        ".*log\\w*\\(`?" + Pattern.quote(covariates.get(j).name()) + "\\W.*"))
            .toArray();
    Block sample = judged.length == 0 ? null : rows.sample(SAMPLE, model.analysis().seed());
    List<Problem> warnings = new ArrayList<>();
    for (int j : judged) {
      double[] values =
          DoubleStream.concat(
                  Arrays.stream(requireNonNull(sample).columns()[j]),
                  DoubleStream.of(summary.lowest(j), summary.highest(j)))
              .sorted()
              .toArray();
      far(values)
          .ifPresent(
              found ->
                  warnings.add(
                      Problem.warning(
                          "far_covariate",
                          String.format(
                              "%s has %s in the %s group, far from its other values. Such rows can"
                                  + " tilt the fit. If it is a code for missing, name it with"
                                  + " --na.",
                              Wording.quote(covariates.get(j).name()),
                              Decimals.exact(found),
                              Wording.label(group)))));
    }
    return warnings;
  }

  /** Grows the middle half outwards by the nearer value, until that lies beyond a gap. */
  private static OptionalDouble far(double[] sorted) {
    int low = sorted.length / 4;
    int high = sorted.length - 1 - low;
    while (sorted[low] < sorted[high] && (low > 0 || high < sorted.length - 1)) {
      double below = low > 0 ? sorted[low] - sorted[low - 1] : Double.POSITIVE_INFINITY;
      double above =
          high < sorted.length - 1 ? sorted[high + 1] - sorted[high] : Double.POSITIVE_INFINITY;
      if (Math.min(below, above) > GAP * (sorted[high] - sorted[low])) {
        return OptionalDouble.of(below < above ? sorted[low - 1] : sorted[high + 1]);
      }
      low -= below < above ? 1 : 0;
      high += below < above ? 0 : 1;
    }
    return OptionalDouble.empty();
  }
}
