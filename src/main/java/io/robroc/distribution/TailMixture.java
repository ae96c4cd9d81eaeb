package io.robroc.distribution;

import io.robroc.data.Bisection;
import io.robroc.data.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * Counts the outliers in a tail whose weight is not known. The sizes z of the residuals are a
 * mixture. The bulk is {@code z = m (exp(g u) - 1) / g} with u half normal: Tukey's g law, whose
 * tail is normal at {@code g = 0} and log-normal above it. The outliers are a heap further out. The
 * count is the expected number of rows in the heap, over the posterior on a grid of all these. So a
 * tail that thins out steadily is kept, and what lies beyond a gap or on a plateau is not.
 */
final class TailMixture {
  /** Of the bins that the sizes are counted in. */
  private static final double[] EDGES =
      DoubleStream.concat(
              DoubleStream.of(0, 0.5, 1, 1.25, 1.5, 1.75),
              DoubleStream.iterate(2, z -> z < 30, z -> z * 1.12))
          .toArray();

  /** The values of g. The normal law stands twice, for twice the prior weight. */
  private static final double[] BENDS = {-0.2, -0.1, 0, 0, 0.1, 0.2, 0.3, 0.45, 0.6};

  /** The values of m. Outliers inflate the scale, so most are below 1. */
  private static final double[] UNITS = {0.6, 0.66, 0.72, 0.78, 0.84, 0.9, 0.96, 1.03, 1.1, 1.2};

  private static final double HALF_NORMAL_MEDIAN = 0.6745;
  private static final double[] HEAP_CENTRES = {3.3, 3.8, 4.5, 5.5, 7, 9, 12, 18};

  /** A heap that is a shifted copy of the bulk has about its standard deviation. */
  private static final double HEAP_SD = 0.9;

  /** Beyond this centre a heap may also be a stretched copy, which is log-normal. */
  private static final double STRETCHED_FROM = 5;

  private static final double STRETCHED_LOG_SD = 0.4;

  /** This share of the outliers lies anywhere beyond {@link #STRAYS_FROM}, in a Pareto law. */
  private static final double STRAYS = 0.1;

  private static final double STRAYS_FROM = 4;
  private static final double FAR = 20;

  /** The outliers' share of one tail. Most tails have next to none. */
  private static final List<Share> SHARES =
      List.of(
          new Share(0.001, 40),
          new Share(0.02, 0.5),
          new Share(0.05, 1),
          new Share(0.09, 1.5),
          new Share(0.14, 1.5),
          new Share(0.2, 1),
          new Share(0.3, 0.5));

  /** More rows count as this many: they would take the law's own misfit for a heap. */
  private static final double MOST_ROWS = 500;

  /** Keeps the chance of a bin above 0. */
  private static final double LEAST_CHANCE = 1e-12;

  /** A model this far below the best log posterior adds nothing. */
  private static final double NEGLIGIBLE = 15;

  private static final List<Model> MODELS = models();

  private record Share(double value, double prior) {}

  /** For each bin, the log of its chance, and the share of its rows that are outliers. */
  private record Model(double logPrior, double[] logChances, double[] outlying) {
    static Model of(double[] bulk, double[] heap, Share share) {
      double[] logChances = new double[bulk.length];
      double[] outlying = new double[bulk.length];
      for (int k = 0; k < bulk.length; k++) {
        double outliers = share.value * heap[k] + LEAST_CHANCE;
        double all = outliers + (1 - share.value) * bulk[k];
        logChances[k] = Math.log(all);
        outlying[k] = outliers / all;
      }
      return new Model(Math.log(share.prior), logChances, outlying);
    }
  }

  private TailMixture() {}

  /** The bin of a size. */
  static int bin(double size) {
    return Bisection.first(EDGES.length, k -> EDGES[k] > size) - 1;
  }

  static double[] emptyBins() {
    return new double[EDGES.length];
  }

  /** From the weight in each bin, of which a unit tells as much as so many rows. */
  static double outliers(double[] counts, double worth) {
    double trust = Math.min(worth, MOST_ROWS / Vectors.sum(counts));
    double[] logPosterior = new double[MODELS.size()];
    double best = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < logPosterior.length; k++) {
      logPosterior[k] =
          MODELS.get(k).logPrior + trust * Vectors.dot(counts, MODELS.get(k).logChances);
      best = Math.max(best, logPosterior[k]);
    }
    double total = 0;
    double outliers = 0;
    for (int k = 0; k < logPosterior.length; k++) {
      if (logPosterior[k] > best - NEGLIGIBLE) {
        double weight = Math.exp(logPosterior[k] - best);
        total += weight;
        outliers += weight * Vectors.dot(counts, MODELS.get(k).outlying);
      }
    }
    return outliers / total;
  }

  private static List<Model> models() {
    List<double[]> heaps = heaps();
    List<Model> models = new ArrayList<>();
    for (double bend : BENDS) {
      for (double unit : UNITS) {
        double[] bulk = binned(z -> bulkBeyond(z / unit, bend));
        heaps.forEach(heap -> SHARES.forEach(share -> models.add(Model.of(bulk, heap, share))));
      }
    }
    return models;
  }

  private static List<double[]> heaps() {
    List<DoubleUnaryOperator> heaps = new ArrayList<>();
    for (double centre : HEAP_CENTRES) {
      heaps.add(z -> NormalLaw.INSTANCE.shareAbove((z - centre) / HEAP_SD));
      if (centre > STRETCHED_FROM) {
        heaps.add(z -> NormalLaw.INSTANCE.shareAbove(Math.log(z / centre) / STRETCHED_LOG_SD));
      }
    }
    heaps.add(z -> Math.min(1, FAR / z));
    return heaps.stream()
        .map(
            heap ->
                binned(
                    z ->
                        (1 - STRAYS) * heap.applyAsDouble(z)
                            + STRAYS * Math.min(1, STRAYS_FROM / z)))
        .toList();
  }

  /** Scaled so that the median is the half normal's at every g. */
  private static double bulkBeyond(double z, double bend) {
    if (bend == 0) {
      return 2 * NormalLaw.INSTANCE.shareAbove(z);
    }
    double stretched = z * Math.expm1(bend * HALF_NORMAL_MEDIAN) / HALF_NORMAL_MEDIAN;
    return stretched <= -1 ? 0 : 2 * NormalLaw.INSTANCE.shareAbove(Math.log1p(stretched) / bend);
  }

  private static double[] binned(DoubleUnaryOperator beyond) {
    double[] chances = new double[EDGES.length];
    Arrays.setAll(
        chances,
        k ->
            (k == 0 ? 1 : beyond.applyAsDouble(EDGES[k]))
                - (k + 1 < EDGES.length ? beyond.applyAsDouble(EDGES[k + 1]) : 0));
    return chances;
  }
}
