package io.robroc.simulation;

import io.robroc.data.Tally;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Sun and Genton's (2011) functional boxplot, by modified band depth with bands of two curves. Each
 * array has a value for each x.
 *
 * @param median the deepest curve; of equally deep ones, the first
 * @param box the envelope of the deepest half
 * @param whiskers the envelope of the curves that stay within 1.5 times the box's width of it
 * @param outlying the other curves
 */
public record FunctionalBoxplot(double[] median, Envelope box, Envelope whiskers, BitSet outlying) {
  private static final double FENCE = 1.5;

  /** The least and the greatest value of some curves at each x. */
  public record Envelope(double[] lower, double[] upper) {
    private Envelope(int points) {
      this(new double[points], new double[points]);
    }

    private void enclose(int point, double[] values, BitSet curves) {
      DoubleSummaryStatistics range =
          curves.stream().mapToDouble(curve -> values[curve]).summaryStatistics();
      lower[point] = range.getMin();
      upper[point] = range.getMax();
    }
  }

  /**
   * Holds the values at one x at a time, so the curves need not fit in memory.
   *
   * @param valuesAt the value of every curve at an x; asked for all x in order, three times over
   */
  public static FunctionalBoxplot of(IntFunction<double[]> valuesAt, int points) {
    long[] depths = depths(valuesAt, points);
    BitSet central = deepest(depths, (depths.length + 1) / 2);
    int deepest = deepest(depths, 1).nextSetBit(0);
    FunctionalBoxplot plot =
        new FunctionalBoxplot(
            new double[points], new Envelope(points), new Envelope(points), new BitSet());
    for (int point = 0; point < points; point++) {
      double[] values = valuesAt.apply(point);
      plot.median[point] = values[deepest];
      plot.box.enclose(point, values, central);
      double reach = FENCE * (plot.box.upper[point] - plot.box.lower[point]);
      for (int curve = 0; curve < values.length; curve++) {
        if (values[curve] < plot.box.lower[point] - reach
            || values[curve] > plot.box.upper[point] + reach) {
          plot.outlying.set(curve);
        }
      }
    }
    BitSet others = (BitSet) plot.outlying.clone();
    others.flip(0, depths.length);
    for (int point = 0; point < points; point++) {
      plot.whiskers.enclose(point, valuesAt.apply(point), others);
    }
    return plot;
  }

  /** For each curve, the number of pairs of curves whose band holds it, summed over x. */
  static long[] depths(IntFunction<double[]> valuesAt, int points) {
    long[] depths = new long[valuesAt.apply(0).length];
    for (int point = 0; point < points; point++) {
      double[] values = valuesAt.apply(point);
      Tally tally = Tally.of(values);
      long[] bands = new long[tally.size()];
      long below = 0;
      for (int k = 0; k < bands.length; k++) {
        // A band misses a value only if both of its curves lie strictly on one side.
        long above = values.length - below - tally.counts()[k];
        bands[k] = pairs(values.length) - pairs(below) - pairs(above);
        below += tally.counts()[k];
      }
      for (int curve = 0; curve < depths.length; curve++) {
        depths[curve] += bands[Arrays.binarySearch(tally.values(), values[curve])];
      }
    }
    return depths;
  }

  private static BitSet deepest(long[] depths, int count) {
    long[] sorted = depths.clone();
    Arrays.sort(sorted);
    long least = sorted[sorted.length - count];
    BitSet chosen = new BitSet();
    IntStream.range(0, depths.length).filter(curve -> depths[curve] > least).forEach(chosen::set);
    IntStream.range(0, depths.length)
        .filter(curve -> depths[curve] == least)
        .limit(count - chosen.cardinality())
        .forEach(chosen::set);
    return chosen;
  }

  private static long pairs(long count) {
    return count * (count - 1) / 2;
  }
}
