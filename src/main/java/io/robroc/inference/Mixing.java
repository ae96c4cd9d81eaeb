package io.robroc.inference;

import io.robroc.data.Bisection;
import io.robroc.distribution.NormalLaw;
import io.robroc.settings.Decimals;
import java.io.Serializable;
import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/**
 * How well chains have explored some figures, by the split R-hat and the bulk effective sample size
 * of rank-normalised draws (Vehtari et al., 2021). Both are NaN for a figure that never varies.
 *
 * @param rHat the largest of the figures'; 1 where the chains agree
 * @param effectiveDraws the smallest
 */
public record Mixing(double rHat, double effectiveDraws) implements Serializable {
  static final Mixing UNKNOWN = new Mixing(Double.NaN, Double.NaN);
  private static final double HIGHEST_R_HAT = 1.05;
  private static final double FEWEST_DRAWS = 100;

  /** Of one figure's draws, one chain after another. */
  static Mixing of(double[] draws, int chains) {
    double[] scores = normalScores(draws);
    int length = draws.length / chains;
    int half = length / 2;
    double[][] halves = new double[2 * chains][];
    double[] means = new double[halves.length];
    for (int h = 0; h < halves.length; h++) {
      int from = h / 2 * length + h % 2 * (length - half);
      double mean = StatUtils.mean(scores, from, half);
      means[h] = mean;
      halves[h] = Arrays.stream(scores, from, from + half).map(score -> score - mean).toArray();
    }
    double within = autocovariance(halves, 0) * half / (half - 1);
    double variance = autocovariance(halves, 0) + StatUtils.variance(means);
    if (variance == 0) {
      return UNKNOWN;
    }
    // Geyer's sum of the autocorrelations in pairs, while those stay positive and fall.
    double time = -1;
    double pair = 2;
    for (int lag = 0; lag + 1 < half && pair > 0; lag += 2) {
      double sum =
          (lag == 0 ? within : autocovariance(halves, lag)) + autocovariance(halves, lag + 1);
      pair = Math.min(pair, 2 - (2 * within - sum) / variance);
      time += 2 * Math.max(0, pair);
    }
    return new Mixing(Math.sqrt(variance / within), halves.length * half / Math.max(1, time));
  }

  Mixing worst(Mixing other) {
    if (Double.isNaN(rHat) || Double.isNaN(other.rHat)) {
      return Double.isNaN(rHat) ? other : this;
    }
    return new Mixing(Math.max(rHat, other.rHat), Math.min(effectiveDraws, other.effectiveDraws));
  }

  boolean isPoor() {
    return rHat > HIGHEST_R_HAT || effectiveDraws < FEWEST_DRAWS;
  }

  String describe() {
    return Double.isFinite(rHat)
        ? String.format(
            "R-hat is at most %s, and the effective sample size at least %s",
            Decimals.fixed(rHat, 3), Decimals.grouped((long) effectiveDraws))
        : "R-hat is not defined";
  }

  private static double autocovariance(double[][] halves, int lag) {
    double sum = 0;
    for (double[] own : halves) {
      for (int s = lag; s < own.length; s++) {
        sum += own[s] * own[s - lag];
      }
    }
    return sum / (halves.length * halves[0].length);
  }

  /** Tied draws share their middle rank. */
  private static double[] normalScores(double[] draws) {
    double[] sorted = draws.clone();
    Arrays.sort(sorted);
    return Arrays.stream(draws)
        .map(
            draw ->
                Bisection.first(sorted.length, k -> sorted[k] >= draw)
                    + Bisection.first(sorted.length, k -> sorted[k] > draw))
        .map(twice -> NormalLaw.INSTANCE.quantile((twice / 2 + 0.125) / (sorted.length + 0.25)))
        .toArray();
  }
}
