package io.robroc.residuals;

import io.robroc.rows.Focus;
import io.robroc.rows.Tally;
import java.util.Arrays;
import java.util.BitSet;
import org.apache.commons.math3.special.Erf;

/**
 * Gervini and Yohai's cut-off, counted in integers. With {@code a_1 >= a_2 >= ...} the absolute
 * residuals and {@code Q(t)} the normal probability beyond {@code -t} and {@code t}, it is {@code
 * a_K}, where K is the largest excess {@code m - floor(n Q(a_m))} among {@code a_m >= eta}.
 */
public final class AdaptiveCutoff {

  private AdaptiveCutoff() {}

  /** Infinite where the tail has no excess. */
  public static double of(Tally residuals, double eta) {
    long total = residuals.total();
    long excess = 0;
    for (Inwards tail = new Inwards(residuals); tail.advance() && tail.size >= eta; ) {
      excess = Math.max(excess, tail.passed - expected(total, tail.size));
    }
    Inwards tail = new Inwards(residuals);
    while (tail.passed < excess) {
      tail.advance();
    }
    return tail.size;
  }

  /**
   * What a summary must hold exactly for {@link #of} to be exact: the bins that may set K, and
   * those that may hold {@code a_K}.
   */
  public static Focus focus(double eta) {
    return bins -> {
      long[] atOrAbove = new long[bins.size() + 1];
      for (int k = bins.size() - 1; k >= 0; k--) {
        atOrAbove[k] = atOrAbove[k + 1] + bins.get(k).count();
      }
      long[] bounds = new long[bins.size()];
      long reached = 0;
      for (int k = bins.size() - 1; k >= 0 && bins.get(k).greatest() >= eta; k--) {
        bounds[k] = atOrAbove[k] - expected(atOrAbove[0], bins.get(k).greatest());
        if (bins.get(k).least() >= eta) {
          reached = Math.max(reached, atOrAbove[k] - expected(atOrAbove[0], bins.get(k).least()));
        }
      }
      long possible = Arrays.stream(bounds).max().orElse(0);
      long least = Math.max(1, reached);
      BitSet wanted = new BitSet();

      for (int k = 0; k < bounds.length; k++) {
        boolean setsExcess = bounds[k] > reached;
        // One bin lower too, for residuals that differ from the cut-off by rounding alone.
        boolean holdsCutoff =
            atOrAbove[k] >= least && atOrAbove[Math.min(bounds.length, k + 2)] < possible;
        wanted.set(k, setsExcess || holdsCutoff);
      }
      return wanted;
    };
  }

  private static long expected(long total, double size) {
    return (long) Math.floor(total * Erf.erfc(size / Math.sqrt(2)));
  }

  /** Walks in from both ends of the residuals, by falling absolute value. */
  private static final class Inwards {
    private final Tally residuals;
    private int low;
    private int high;
    private double size = Double.POSITIVE_INFINITY;
    private long passed;

    Inwards(Tally residuals) {
      this.residuals = residuals;
      high = residuals.size() - 1;
    }

    boolean advance() {
      if (low > high) {
        return false;
      }
      double[] values = residuals.values();
      int index = Math.abs(values[low]) > Math.abs(values[high]) ? low++ : high--;
      size = Math.abs(values[index]);
      passed += residuals.counts()[index];
      return true;
    }
  }
}
