package io.robroc.distribution;

import io.robroc.data.Bin;
import io.robroc.data.Bisection;
import io.robroc.data.ExactRegion;
import io.robroc.data.Tally;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/**
 * Gervini and Yohai's (2002) cut-off, counted in integers. With {@code a_1 >= a_2 >= ...} the
 * absolute residuals and {@code Q(t)} the reference's probability beyond {@code -t} and {@code t},
 * it is {@code a_K}, where K is the largest excess {@code m - floor(n Q(a_m))} among {@code a_m >=
 * eta}. With the fitted reference, K is the count of a {@link TailMixture}. With sample weights,
 * the weight of the m largest takes the place of m.
 */
public record AdaptiveCutoff(double eta, ReferenceLaw reference) implements Serializable {
  /** The residuals that count. One sign alone is taken to have half of the rows. */
  public enum Signs {
    BOTH,
    NEGATIVE,
    POSITIVE
  }

  /** Infinite where the tail has no excess. */
  public double of(Tally residuals, Signs signs) {
    double excess = isFitted() ? fittedExcess(residuals, signs) : largestExcess(residuals, signs);
    double cutoff = Double.POSITIVE_INFINITY;
    for (Inwards tail = new Inwards(residuals, signs);
        tail.advance() && tail.massToFirstRow <= excess + 1e-9; ) {
      cutoff = tail.size;
    }
    return cutoff;
  }

  private boolean isFitted() {
    return reference.equals(ReferenceLaw.FITTED);
  }

  private double largestExcess(Tally residuals, Signs signs) {
    long total = residuals.total();
    double excess = 0;
    for (Inwards tail = new Inwards(residuals, signs); tail.advance() && tail.size >= eta; ) {
      excess = Math.max(excess, tail.mass - (double) expected(total, signs, tail.size));
    }
    return excess;
  }

  /** The weight of the rows beyond eta that comes nearest to that of the expected outliers. */
  private double fittedExcess(Tally residuals, Signs signs) {
    double[] masses = TailMixture.emptyBins();
    for (Inwards tail = new Inwards(residuals, signs); tail.advance(); ) {
      masses[TailMixture.bin(tail.size)] += tail.ownMass;
    }
    Inwards tail = new Inwards(residuals, signs);
    if (!tail.advance() || tail.size < eta) {
      return 0;
    }
    double expected =
        TailMixture.outliers(masses, residuals.effectiveRows() / residuals.totalMass());
    double excess = 0;
    do {
      excess =
          (tail.mass - tail.ownMass + tail.massToFirstRow) / 2 <= expected
              ? tail.massToFirstRow
              : excess;
    } while (tail.advance() && tail.size >= eta);
    return excess;
  }

  /** The bin that holds the cut-off of the summary as it stands, and the one below it. */
  private BitSet aroundCutoff(List<Bin> bins, Signs signs) {
    double cutoff = of(Tally.ofMidranges(bins), signs);
    int holder = Bisection.first(bins.size(), k -> bins.get(k).greatest() >= cutoff);
    BitSet wanted = new BitSet();
    if (holder < bins.size()) {
      wanted.set(Math.max(0, holder - 1), holder + 1);
    }
    return wanted;
  }

  /** What a summary must hold exactly for {@link #of} to be exact. */
  public ExactRegion region(Signs... all) {
    return bins -> {
      BitSet wanted = new BitSet();
      Stream.of(all)
          .forEach(
              signs -> wanted.or(isFitted() ? aroundCutoff(bins, signs) : decisive(bins, signs)));
      return wanted;
    };
  }

  /** The bins that may raise K, and those that may hold {@code a_K}. */
  private BitSet decisive(List<Bin> bins, Signs signs) {
    long total = bins.stream().mapToLong(Bin::count).sum();
    long[] atOrAbove = new long[bins.size() + 2];
    long[] bounds = new long[bins.size()];
    long reached = 0;
    for (int k = bins.size() - 1; k >= 0; k--) {
      Bin bin = bins.get(k);
      long count =
          signs == Signs.BOTH
              ? bin.count()
              : (signs == Signs.NEGATIVE ? bin.negative() : bin.positive()).count();
      atOrAbove[k] = atOrAbove[k + 1] + count;
      if (count > 0 && bin.greatest() >= eta) {
        bounds[k] = atOrAbove[k] - expected(total, signs, bin.greatest());
        reached =
            bin.least() < eta
                ? reached
                : Math.max(reached, atOrAbove[k] - expected(total, signs, bin.least()));
      }
    }
    long possible = Arrays.stream(bounds).max().orElse(0);
    BitSet wanted = new BitSet();
    for (int k = 0; k < bounds.length; k++) {
      // One bin lower too, for residuals that differ from the cut-off by rounding alone.
      boolean holdsCutoff = atOrAbove[k] >= Math.max(1, reached) && atOrAbove[k + 2] < possible;
      wanted.set(k, bounds[k] > reached || holdsCutoff);
    }
    return wanted;
  }

  private long expected(long total, Signs signs, double size) {
    return (long) Math.floor(total * reference.tails(size) / (signs == Signs.BOTH ? 1 : 2));
  }

  /** Walks in from the ends of the residuals, by falling absolute value. */
  private static final class Inwards {
    private final Tally residuals;
    private int low;
    private int high;
    private double size = Double.POSITIVE_INFINITY;
    private double ownMass;
    private double mass;

    /** Up to the first of the rows that have the last value. */
    private double massToFirstRow;

    Inwards(Tally residuals, Signs signs) {
      this.residuals = residuals;
      int negatives =
          signs == Signs.BOTH
              ? 0
              : (int) Arrays.stream(residuals.values()).filter(value -> value < 0).count();
      low = signs == Signs.POSITIVE ? negatives : 0;
      high = (signs == Signs.NEGATIVE ? negatives : residuals.size()) - 1;
    }

    boolean advance() {
      if (low > high) {
        return false;
      }
      double[] values = residuals.values();
      int index = Math.abs(values[low]) > Math.abs(values[high]) ? low++ : high--;
      size = Math.abs(values[index]);
      ownMass = residuals.mass(index);
      massToFirstRow = mass + ownMass / (double) residuals.counts()[index];
      mass += ownMass;
      return true;
    }
  }
}
