package io.robroc.residuals;

import io.robroc.rows.Tally;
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
      long expected = (long) Math.floor(total * Erf.erfc(tail.size / Math.sqrt(2)));
      excess = Math.max(excess, tail.passed - expected);
    }
    Inwards tail = new Inwards(residuals);
    while (tail.passed < excess) {
      tail.advance();
    }
    return tail.size;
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
