package io.robroc.inference;

import static java.util.Objects.requireNonNull;

import io.robroc.data.Bisection;
import io.robroc.distribution.NormalLaw;
import io.robroc.estimator.Estimator;
import io.robroc.sampling.Bounds;
import io.robroc.sampling.Freedom;
import io.robroc.settings.Decimals;
import io.robroc.settings.Problem;
import io.robroc.settings.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/** The intervals and tests from a bootstrap. They need at least half of its draws. */
final class Percentiles {

  private final Resampling resampling;

  private final Freedom freedom;

  /** The share of the draws that lies outside an interval. */
  private final double outside;

  Percentiles(Resampling resampling, Freedom freedom) {
    this.resampling = resampling;

    this.freedom = freedom;
    outside = freedom.tails(1 - resampling.level());
  }

  Draws of(String method, Bootstrap.Run run, Contrasts contrasts, Map<Figure, double[]> observed) {
    Map<Figure, List<Draws.Summary>> figures = new HashMap<>();
    run.figures()
        .forEach(
            (figure, drawn) ->
                figures.put(
                    figure,
                    IntStream.range(0, drawn.size())
                        .mapToObj(k -> summary(figure, drawn, k))
                        .toList()));
    DrawnValues nulls = run.figures().get(Figure.of(Statistic.CONTRASTS));
    return new Draws(
        method,
        resampling.level(),
        freedom.degrees(),
        resampling.draws(),
        List.copyOf(run.leading().whole().keySet()),
        figures,
        figures.containsKey(Figure.of(Statistic.AUC)) ? band(run.leading()) : List.of(),
        nulls == null
            ? List.of()
            : tests(contrasts, requireNonNull(observed.get(Figure.of(Statistic.CONTRASTS))), nulls),
        List.of());
  }

  private Draws.Summary summary(Figure figure, DrawnValues drawn, int index) {
    double[] kept = resampling.keeps(figure.statistic()) ? drawn.sequence(index) : new double[0];
    int count = drawn.count(index);
    if (!areEnough(count)) {
      return new Draws.Summary(Bounds.UNKNOWN, kept);
    }
    DoubleFunction<Bounds> at =
        tail -> drawn.at(index, Math.max(1, Resampling.rank(Math.min(tail, outside / 2), count)));
    Bounds bounds = at.apply(outside / 2);
    if (figure.isDifference()) {
      double tail = (count - Math.max(drawn.below(index), drawn.above(index)) + 1.0) / (count + 1);
      return new Draws.Summary(bounds, kept).with(bounds, freedom.pValue(Math.min(1, 2 * tail)));
    }
    NormalLaw normal = NormalLaw.INSTANCE;
    double lean =
        normal.quantile(0.5 + (drawn.above(index) - drawn.below(index)) / (2.0 * count + 2));
    double reach = -normal.quantile(outside / 2);
    Bounds unbiased =
        new Bounds(
            at.apply(normal.shareAbove(reach + 2 * lean)).lower(),
            at.apply(normal.shareAbove(reach - 2 * lean)).upper());
    return new Draws.Summary(
        figure.statistic().range().hold(bounds), unbiased, drawn.mark(index), Double.NaN, kept);
  }

  /**
   * A band that holds whole AUC curves: the draws of one rank from each end at every point, with
   * the rank at which the level's share of the drawn curves lies inside everywhere.
   */
  private List<Bounds> band(DrawnValues aucs) {
    double[][] sorted =
        IntStream.range(0, aucs.size()).mapToObj(aucs::sorted).toArray(double[][]::new);
    int[] depths =
        aucs.whole().values().stream()
            .mapToInt(curve -> leastDepth(sorted, curve))
            .sorted()
            .toArray();
    List<Bounds> band = new ArrayList<>();
    for (double[] values : sorted) {
      if (areEnough(values.length)) {
        // Less one, since a drawn curve counts itself in its rank and the true curve does not.
        int depth = depths[Resampling.rank(outside, depths.length)] - 1;
        int rank = Math.max(1, Math.min(depth, Resampling.rank(outside / 2, values.length)));
        band.add(new Bounds(values[rank - 1], values[values.length - rank]).asFractions());
      } else {
        band.add(Bounds.UNKNOWN);
      }
    }
    return band;
  }

  private List<Draws.Test> tests(Contrasts contrasts, double[] observed, DrawnValues drawn) {
    List<Draws.Test> tests = new ArrayList<>();
    for (double size : contrasts.sizes(observed)) {
      double[] nulls = drawn.sorted(tests.size());
      double mean = Arrays.stream(nulls).average().orElse(0);
      // Contrasts are in scales, so less than this is rounding: the term does not vary in the rows.
      boolean valid = areEnough(nulls.length) && mean > 1e-20;
      tests.add(
          new Draws.Test(
              contrasts.names().get(tests.size()),
              valid ? size / mean : Double.NaN,
              valid ? freedom.pValue(share(nulls, other -> other >= size)) : Double.NaN));
    }
    return tests;
  }

  List<Problem> warnings(Map<Estimator, Bootstrap.Run> runs) {
    List<Problem> warnings = new ArrayList<>();
    runs.forEach(
        (estimator, run) -> {
          if (!run.failures().isEmpty()) {
            warnings.add(
                Problem.warning(
                    "failed_draws",
                    String.format(
                        "%s of %s %s bootstrap draws failed (%s) and are left out, so its intervals"
                            + " may be too narrow. They are empty if most draws failed. Use a"
                            + " simpler --formula.",
                        run.failures().size(),
                        resampling.draws(),
                        estimator.name(),
                        String.join(", ", new TreeSet<>(run.failures())))));
          }
        });
    long partial =
        runs.values().iterator().next().leading().whole().values().stream()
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
    double least = freedom.pValue(Math.min(1, 2.0 / (resampling.draws() + 1)));
    if (!freedom.isNone() && least > 1 - resampling.level() + 1e-9) {
      warnings.add(
          Problem.warning(
              "few_draws",
              String.format(
                  "with so few units, %s are too few: the intervals are too narrow, and no p-value"
                      + " of a difference can be below %s. Raise --bootstrap.",
                  Wording.count(resampling.draws(), "draw"), Decimals.fixed(least, 3))));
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
    return 2 * count >= resampling.draws() && resampling.rank(count) >= 1 && !freedom.isNone();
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
