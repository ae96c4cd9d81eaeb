package io.robroc.distribution;

import io.robroc.data.Bisection;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Residuals smoothed by a Gaussian kernel, and shrunk so that their variance stays. Its
 * distribution function is linear between the nodes of a fine grid.
 */
public final class SmoothLaw implements ErrorLaw, Serializable {
  private static final int STEPS_PER_BANDWIDTH = 32;

  /** In steps. A kernel has 2e-9 of its weight beyond. */
  private static final int REACH = 6 * STEPS_PER_BANDWIDTH;

  /** The kernel's weight up to the upper edge of each cell. */
  private static final double[] KERNEL =
      IntStream.rangeClosed(-REACH, REACH)
          .mapToDouble(k -> NormalLaw.INSTANCE.shareAbove(-(k + 0.5) / STEPS_PER_BANDWIDTH))
          .toArray();

  private final WeightedEcdf cells;
  private final double width;

  /**
   * With Silverman's (1986) bandwidth for so many rows, {@code 1.06 min(sd, IQR / 1.35) n^-0.2}.
   */
  public SmoothLaw(WeightedEcdf residuals, double rows) {
    double mean = residuals.mean(value -> value);
    double deviation = Math.sqrt(residuals.mean(value -> (value - mean) * (value - mean)));
    double middle = residuals.quantile(0.5, QuantileRule.MIDPOINT);
    double quartiles =
        residuals.quantile(0.75, QuantileRule.MIDPOINT)
            - residuals.quantile(0.25, QuantileRule.MIDPOINT);
    double spread = quartiles > 0 ? Math.min(deviation, quartiles / 1.349) : deviation;
    double bandwidth = Math.max(1e-12, 1.06 * spread * Math.pow(rows, -0.2));
    double shrink = deviation / Math.hypot(deviation, bandwidth);
    double step = bandwidth / STEPS_PER_BANDWIDTH;
    width = shrink * step;

    // Only the nodes within reach of a residual are made, so that a wild one costs little.
    WeightedEcdf binned = residuals.map(value -> Math.rint((value - middle) / step));
    double[] nodes = nodesNear(binned.values());
    cells =
        WeightedEcdf.ofCumulative(
            Arrays.stream(nodes)
                .map(node -> mean + shrink * (middle - mean) + width * node)
                .toArray(),
            k -> upTo(binned, nodes[k]));
  }

  /** The middles of its cells, with their weights. Areas and best thresholds come from these. */
  public WeightedEcdf cells() {
    return cells;
  }

  @Override
  public double shareAbove(double bound) {
    int passed = cells.countUpTo(bound - width / 2);
    double inside =
        passed == cells.size() ? 0 : Math.max(0, (bound - cells.value(passed)) / width + 0.5);
    return cells.shareAfter(passed) - (inside == 0 ? 0 : inside * weight(passed));
  }

  @Override
  public double quantile(double probability, QuantileRule rule) {
    int cell = Bisection.first(cells.size() - 1, k -> cells.shareAfter(k + 1) <= 1 - probability);
    return cells.value(cell)
        + width * ((cells.shareAfter(cell) - (1 - probability)) / weight(cell) - 0.5);
  }

  private double weight(int cell) {
    return cells.shareAfter(cell) - cells.shareAfter(cell + 1);
  }

  private static double[] nodesNear(double[] bins) {
    DoubleStream.Builder nodes = DoubleStream.builder();
    double last = Double.NEGATIVE_INFINITY;
    for (double bin : bins) {
      for (int k = (int) Math.max(-REACH, last - bin); k <= REACH; k++) {
        if (bin + k > last) {
          last = bin + k;
          nodes.add(last);
        }
      }
    }
    return nodes.build().toArray();
  }

  private static double upTo(WeightedEcdf bins, double node) {
    int near = Bisection.first(bins.size(), k -> node - bins.value(k) <= REACH);
    double share = 1 - bins.shareAfter(near);
    for (int k = near; k < bins.size() && bins.value(k) - node <= REACH; k++) {
      share +=
          (bins.shareAfter(k) - bins.shareAfter(k + 1))
              * KERNEL[(int) (node - bins.value(k)) + REACH];
    }
    return share;
  }
}
