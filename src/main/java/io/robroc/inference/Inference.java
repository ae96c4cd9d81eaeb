package io.robroc.inference;

import io.robroc.data.Bisection;
import io.robroc.estimator.Estimator;
import io.robroc.estimator.Estimators;
import io.robroc.settings.Decimals;
import io.robroc.settings.Problem;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/** The intervals and tests from a bootstrap. They need at least half of its draws. */
public final class Inference {
  private static final int FEW_SUBJECTS = 20;

  private final Bootstrap bootstrap;
  private final Resampling resampling;
  private final Draws draws;
  private final ExpandedPercentiles correction;
  private final Resampling widened;

  /**
   * An interval. An end is NaN where too few draws gave one, and infinite where it lies beyond
   * every marker.
   */
  public record Bounds(double lower, double upper) implements Serializable {
    public static final Bounds UNKNOWN = new Bounds(Double.NaN, Double.NaN);

    public boolean holds(double value) {
      return lower <= value && value <= upper;
    }

    private Bounds asFractions() {
      return new Bounds(Math.max(0, Math.min(1, lower)), Math.max(0, Math.min(1, upper)));
    }
  }

  /**
   * A test of whether accuracy depends on a term.
   *
   * @param statistic the contrast's sum of squares over its mean under the null hypothesis
   */
  public record Test(String term, double statistic, double pValue) implements Serializable {}

  Inference(Bootstrap bootstrap, Draws draws) {
    this.bootstrap = bootstrap;
    resampling = bootstrap.resampling();
    this.draws = draws;
    correction = ExpandedPercentiles.of(resampling, bootstrap.fewestUnits());
    widened =
        new Resampling(
            resampling.draws(),
            1 - correction.tails(1 - resampling.level()),
            resampling.clustered(),
            resampling.subsample(),
            resampling.units());
  }

  /** The name of the method, for the output. */
  public String method() {
    if (resampling.isOfSurvey()) {
      return Resampling.OF_SURVEYS;
    }
    return (bootstrap.isRescaled() ? "rescaled subsample bootstrap" : "percentile bootstrap")
        + (resampling.clustered() ? " of subjects" : "");
  }

  public Resampling resampling() {
    return resampling;
  }

  public int failures(Estimator estimator) {
    return draws.failures().getOrDefault(estimator, 0);
  }

  /** The estimates from all rows. */
  public double[] observed(Estimator estimator, Quantity quantity) {
    return bootstrap.observed(estimator, quantity);
  }

  /** The percentile interval of one estimate. */
  public Bounds interval(Estimator estimator, Quantity quantity, int index) {
    Bounds bounds =
        draws
            .extremes(estimator, quantity)
            .filter(extremes -> areEnough(extremes.count(index)))
            .map(
                extremes -> extremes.at(index, Math.max(1, widened.rank(extremes.count(index), 2))))
            .orElse(Bounds.UNKNOWN);
    return quantity.isFraction() ? bounds.asFractions() : bounds;
  }

  /**
   * A band that holds whole AUC curves: the draws of one rank from each end at every point, with
   * the rank at which the level's share of the drawn curves lies inside everywhere.
   */
  public List<Bounds> band(Estimator estimator) {
    double[][] sorted = new double[observed(estimator, Quantity.AUC).length][];
    Arrays.setAll(sorted, point -> draws.sorted(estimator, Quantity.AUC, point));
    int[] depths =
        draws.whole(estimator, Quantity.AUC).stream()
            .mapToInt(curve -> leastDepth(sorted, curve))
            .sorted()
            .toArray();
    List<Bounds> band = new ArrayList<>();
    for (double[] values : sorted) {
      if (areEnough(values.length)) {
        // Less one, since a drawn curve counts itself in its rank and the true curve does not.
        int depth = depths[widened.rank(depths.length, 1)] - 1;
        int rank = Math.max(1, Math.min(depth, widened.rank(values.length, 2)));
        band.add(new Bounds(values[rank - 1], values[values.length - rank]).asFractions());
      } else {
        band.add(Bounds.UNKNOWN);
      }
    }
    return band;
  }

  /** The overall test first; none without covariates. */
  public List<Test> tests(Estimator estimator) {
    Contrasts contrasts = bootstrap.contrasts(estimator);
    double[] sizes = contrasts.sizes(observed(estimator, Quantity.CONTRASTS));
    return IntStream.range(0, sizes.length)
        .mapToObj(
            test -> {
              double[] nulls = draws.sorted(estimator, Quantity.CONTRASTS, test);
              double mean = Arrays.stream(nulls).average().orElse(0);
              // Contrasts are in scales, so less than this is rounding: the term does not vary in
              // the rows.
              boolean valid = areEnough(nulls.length) && mean > 1e-20;
              return new Test(
                  contrasts.names().get(test),
                  valid ? sizes[test] / mean : Double.NaN,
                  valid
                      ? correction.pValue(share(nulls, size -> size >= sizes[test]))
                      : Double.NaN);
            })
        .toList();
  }

  /** With a two-sided p-value: the level at which the interval would just hold zero. */
  public Area difference(Estimator estimator, int index) {
    double[] values = draws.sorted(estimator, Quantity.DIFFERENCE, index);
    double tail = Math.min(share(values, value -> value <= 0), share(values, value -> value >= 0));
    return new Area(
        observed(estimator, Quantity.DIFFERENCE)[index],
        interval(estimator, Quantity.DIFFERENCE, index),
        areEnough(values.length) ? correction.pValue(Math.min(1, 2 * tail)) : Double.NaN);
  }

  List<Problem> warnings(List<Estimator> estimators) {
    List<Problem> warnings = new ArrayList<>(Estimators.intervalWarnings(estimators));
    estimators.stream()
        .filter(estimator -> failures(estimator) > 0)
        .forEach(
            estimator ->
                warnings.add(
                    Problem.warning(
                        "failed_draws",
                        String.format(
                            "%s of %s %s bootstrap draws failed (%s) and are left out, so its"
                                + " intervals may be too narrow. They are empty if most draws"
                                + " failed. Use a simpler --formula.",
                            failures(estimator),
                            resampling.draws(),
                            estimator.name(),
                            String.join(", ", draws.causes())))));
    Estimator first = estimators.get(0);
    long partial =
        draws.whole(first, Quantity.AUC).stream()
            .filter(curve -> Arrays.stream(curve).anyMatch(Double::isNaN))
            .count();
    if (partial > 0) {
      warnings.add(
          Problem.warning(
              "incomplete_draws",
              String.format(
                  "%s of %s bootstrap draws have no curve at some grid points, for lack of a rare"
                      + " level, so the intervals there may be too narrow or empty. Merge rare"
                      + " levels.",
                  partial, resampling.draws())));
    }
    double least = correction.pValue(Math.min(1, 2.0 / (resampling.draws() + 1)));
    if (least > 1 - resampling.level() + 1e-9) {
      warnings.add(
          Problem.warning(
              "few_draws",
              String.format(
                  "with so few units, %s are too few: the intervals are too narrow, and no p-value"
                      + " of a difference can be below %s. Raise --bootstrap.",
                  Wording.count(resampling.draws(), "draw"), Decimals.fixed(least, 3))));
    }
    if (resampling.clustered() && bootstrap.fewestUnits() < FEW_SUBJECTS) {
      warnings.add(
          Problem.warning(
              "few_clusters",
              String.format(
                  "one group has only %s of --cluster to resample, so the intervals are unreliable."
                      + " They call for at least %s.",
                  Wording.count(
                      bootstrap.fewestUnits(), resampling.isOfSurvey() ? "unit" : "subject"),
                  FEW_SUBJECTS)));
    }
    return warnings;
  }

  private int leastDepth(double[][] sorted, double[] curve) {
    return IntStream.range(0, curve.length)
        .filter(point -> !Double.isNaN(curve[point]) && areEnough(sorted[point].length))
        .map(point -> depth(sorted[point], curve[point]))
        .min()
        .orElse(1);
  }

  private boolean areEnough(int count) {
    return 2 * count >= resampling.draws() && resampling.rank(count, 2) >= 1;
  }

  /** A value's rank from the nearer end, with those tied to it. */
  private static int depth(double[] sorted, double value) {
    int atMost = Bisection.first(sorted.length, k -> sorted[k] > value);
    return Math.min(
        atMost, sorted.length - Bisection.first(sorted.length, k -> sorted[k] >= value));
  }

  /** The sample itself counts as one more draw, so no p-value is zero. */
  private static double share(double[] values, DoublePredicate test) {
    return (Arrays.stream(values).filter(test).count() + 1.0) / (values.length + 1);
  }
}
