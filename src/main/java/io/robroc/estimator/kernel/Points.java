package io.robroc.estimator.kernel;

import io.robroc.data.Bisection;
import io.robroc.data.Block;
import io.robroc.data.Vectors;
import java.io.Serializable;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.moment.StandardDeviation;

/** What is smoothed: values at covariates, each of which stands for a count of rows. */
final class Points implements Serializable {
  /** In ascending order of the values, so that a weighted median needs no sort. */
  private final double[] xs;

  private final double[] values;
  private final double[] counts;
  private final int[] byX;

  Points(double[] xs, double[] values, double[] counts) {
    Block block = new Block(counts, new double[][] {values, xs});
    Block sorted = block.select(block.order());
    this.values = sorted.columns()[0];
    this.xs = sorted.columns()[1];
    this.counts = sorted.response();
    byX = new Block(this.xs, new double[0][]).order();
  }

  /** Of a block whose one column is the covariate. */
  static Points of(Block rows) {
    return new Points(rows.columns()[0], rows.response(), Vectors.ones(rows.size()));
  }

  Points withValues(IntToDoubleFunction value) {
    return new Points(xs, IntStream.range(0, size()).mapToDouble(value).toArray(), counts);
  }

  int size() {
    return xs.length;
  }

  double[] xs() {
    return xs;
  }

  double[] values() {
    return values;
  }

  double[] counts() {
    return counts;
  }

  /** How far from x the nearest so many rows reach. */
  double reach(double x, int rows) {
    int above = Bisection.first(size(), k -> xs[byX[k]] >= x);
    int below = above - 1;
    double reach = 0;
    for (double passed = 0; passed < rows && (below >= 0 || above < size()); ) {
      boolean down = above == size() || (below >= 0 && x - xs[byX[below]] < xs[byX[above]] - x);
      int next = byX[down ? below-- : above++];
      reach = Math.abs(xs[next] - x);
      passed += counts[next];
    }
    return reach;
  }

  /** The unit of bandwidths: the covariate's interquartile range, or else its deviation. */
  double spread() {
    double range = xs[byX[(3 * size() + 3) / 4 - 1]] - xs[byX[(size() + 3) / 4 - 1]];
    return range > 0 ? range : new StandardDeviation().evaluate(xs);
  }

  double middleX() {
    return xs[byX[size() / 2]];
  }

  /** Differences below this are the rounding of the values. */
  double rounding() {
    return 1e-13 * Math.max(Math.abs(values[size() / 4]), Math.abs(values[3 * size() / 4]))
        + 1e-150;
  }
}
