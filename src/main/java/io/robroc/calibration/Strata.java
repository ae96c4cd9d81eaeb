package io.robroc.calibration;

import io.robroc.analysis.CohortModel;
import io.robroc.data.ExactRegion;
import io.robroc.data.Role;
import io.robroc.data.Rows;
import io.robroc.data.Tally;
import io.robroc.formula.Covariate;
import io.robroc.settings.Decimals;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The parts of the healthy within which a rate is given: all, the thirds of each number, and each
 * level.
 */
final class Strata implements Serializable {
  static final String ALL = "all";

  private final List<String> labels = new ArrayList<>(List.of(ALL));

  /** For each covariate, the upper ends of all its strata but the last. */
  private final double[][] ends;

  private final int[] firsts;
  private final List<Covariate> covariates;

  /** Of the covariates that the healthy are fitted by, which come first. */
  Strata(CohortModel model, Rows healthy) {
    covariates =
        List.copyOf(model.covariates().subList(0, model.analysis().formula().ownColumns().size()));
    ends =
        healthy
            .together(
                IntStream.range(0, covariates.size()).boxed().toList(),
                j -> ends(covariates.get(j), healthy, j))
            .toArray(double[][]::new);
    firsts = new int[ends.length];
    for (int j = 0; j < ends.length; j++) {
      firsts[j] = labels.size();
      for (int k = 0; k <= ends[j].length; k++) {
        labels.add(label(covariates.get(j), ends[j], k));
      }
    }
  }

  List<String> labels() {
    return labels;
  }

  /** The index of the stratum that a value of a covariate lies in. */
  int of(int covariate, double value) {
    double[] own = ends[covariate];
    if (covariates.get(covariate).isFactor()) {
      return firsts[covariate] + (int) value;
    }
    int stratum = firsts[covariate];
    for (double end : own) { // The sign bit, since this comparison goes either way at random.
      stratum += (int) (Double.doubleToRawLongBits(end - value) >>> 63);
    }
    return stratum;
  }

  private static double[] ends(Covariate covariate, Rows healthy, int index) {
    if (covariate.isFactor()) {
      return IntStream.range(0, covariate.levels().size() - 1).asDoubleStream().toArray();
    }
    Tally tally =
        healthy
            .without(Role.WEIGHT)
            .tally(block -> block.columns()[index], ExactRegion.quantiles(1 / 3.0, 2 / 3.0));
    double[] thirds = {tally.quantile(1 / 3.0), tally.quantile(2 / 3.0)};
    // Few digits, where they hardly move it; the label then states the end exactly.
    return Arrays.stream(thirds)
        .map(
            end -> {
              double round = Double.parseDouble(Decimals.brief(end));
              return (Math.abs(round - end) <= 0.01 * (thirds[1] - thirds[0]) ? round : end) + 0.0;
            })
        .distinct()
        .toArray();
  }

  private static String label(Covariate covariate, double[] ends, int k) {
    String name = covariate.name();
    if (covariate.isFactor()) {
      return name + " = " + covariate.describe(k);
    }
    if (k == ends.length) {
      return name + " > " + Decimals.exact(ends[k - 1]);
    }
    return (k == 0 ? "" : Decimals.exact(ends[k - 1]) + " < ")
        + name
        + " <= "
        + Decimals.exact(ends[k]);
  }
}
