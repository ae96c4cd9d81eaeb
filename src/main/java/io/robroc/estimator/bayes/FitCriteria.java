package io.robroc.estimator.bayes;

import static io.robroc.estimator.bayes.MixtureDraws.COMPONENTS;
import static java.util.Objects.requireNonNull;

import io.robroc.data.Block;
import io.robroc.data.Vectors;
import io.robroc.estimator.EstimatorFamily;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.StatUtils;

/**
 * How well a group's draws fit its rows. With {@code f} a row's density in each of S draws:
 *
 * <pre>
 * waic = -2 sum(log mean(f) - var(log f)),  of which the variances are the penalty
 * lpml = sum(log(sum(o f) / sum(o))),  o = min(1 / f, sqrt(S) mean(1 / f))
 * </pre>
 */
final class FitCriteria {
  private static final String WAIC = "waic";
  private static final String PENALTY = "waic_penalty";
  private static final String LPML = "lpml";
  private static final String PRIOR_SHARE = "prior_share";

  static final List<EstimatorFamily.Figure> FIGURES =
      List.of(
          new EstimatorFamily.Figure(
              WAIC, "Of `bayes`: Watanabe's criterion on the working scale; lower is better"),
          new EstimatorFamily.Figure(PENALTY, "Its effective number of parameters"),
          new EstimatorFamily.Figure(LPML, "The log pseudo-marginal likelihood; higher is better"),
          new EstimatorFamily.Figure(
              PRIOR_SHARE, "Roughly, the share of the components' variance that the prior adds"));

  private FitCriteria() {}

  /** The draws are those of the standard rows. */
  static Map<String, Double> of(StandardRows standard, MixtureDraws draws) {
    Block rows = standard.rows();
    double[] heights = new double[draws.weights().length];
    Arrays.setAll(
        heights,
        k ->
            Math.log(
                draws.weights()[k]
                    * draws.sharpness()[k]
                    / (standard.deviation() * Math.sqrt(2 * Math.PI))));
    double fit = 0;
    double penalty = 0;
    double lpml = 0;
    for (int i = 0; i < rows.size(); i++) {
      double[] logs = logDensities(draws, heights, rows.row(i), rows.response()[i]);
      fit += logSum(logs, 0, logs.length) - Math.log(logs.length);
      penalty += StatUtils.variance(logs);
      lpml += logOrdinate(logs);
    }
    return Map.of(
        WAIC,
        -2 * (fit - penalty),
        PENALTY,
        penalty,
        LPML,
        lpml,
        PRIOR_SHARE,
        priorShare(draws, rows.size()));
  }

  static double priorShare(Map<String, Double> figures) {
    return requireNonNull(figures.get(PRIOR_SHARE));
  }

  /**
   * A component's variance is about {@code (2 rate + squares) / (2 shape + n_l)}. The prior's rate
   * widens it, and its shape narrows it.
   */
  private static double priorShare(MixtureDraws draws, int rows) {
    double share = 0;
    for (int k = 0; k < draws.weights().length; k++) {
      double weight = draws.weights()[k];
      double net =
          GibbsSampler.PRECISION_RATE * Math.pow(draws.sharpness()[k], 2)
              - GibbsSampler.PRECISION_SHAPE;
      share += weight * net / (GibbsSampler.PRECISION_SHAPE + rows * weight / 2);
    }
    return Math.max(0, Math.min(1, share / draws.size()));
  }

  private static double[] logDensities(
      MixtureDraws draws, double[] heights, double[] terms, double marker) {
    double[] parts = draws.means(terms);
    for (int k = 0; k < parts.length; k++) {
      double z = (marker - parts[k]) * draws.sharpness()[k];
      parts[k] = heights[k] - 0.5 * z * z;
    }
    double[] logs = new double[draws.size()];
    Arrays.setAll(logs, s -> logSum(parts, s * COMPONENTS, (s + 1) * COMPONENTS));
    return logs;
  }

  /** Of the row's density given all other rows, by truncated importance sampling. */
  private static double logOrdinate(double[] logs) {
    int count = logs.length;
    double[] inverse = Arrays.stream(logs).map(log -> -log).toArray();
    double cap = logSum(inverse, 0, count) - Math.log(count) / 2;
    Arrays.setAll(inverse, s -> Math.min(inverse[s], cap));
    return logSum(Vectors.moved(inverse, 1, logs), 0, count) - logSum(inverse, 0, count);
  }

  /** {@code log(sum(exp(x)))} over a run, safe from underflow. */
  private static double logSum(double[] logs, int from, int to) {
    double highest = Double.NEGATIVE_INFINITY;
    for (int k = from; k < to; k++) {
      highest = Math.max(highest, logs[k]);
    }
    double sum = 0;
    for (int k = from; k < to; k++) {
      sum += Math.exp(logs[k] - highest);
    }
    return highest + Math.log(sum);
  }
}
