package io.robroc.distribution;

import io.robroc.data.Tally;
import io.robroc.data.Vectors;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * {@code F(t) = sum(w_i [r_i <= t]) / sum(w_i)}, over ascending values with positive weights. With
 * the weights of an {@link AdaptiveCutoff} it is that of Bianco, Boente and González-Manteiga
 * (2022).
 */
public final class WeightedEcdf implements ErrorLaw, Serializable {
  /** Absorbs the rounding in {@code probability * total}, so that 0.07 * 100 counts as 7. */
  private static final double SLACK = 1e-13;

  private final double[] values;
  private final double[] weights;

  /** Element k is the weight of the first k values. Doubles count exactly up to 2^53. */
  private final double[] cumulative;

  /** Element k is the share of the weight after the first k values. */
  private final double[] shares;

  /** Built on first use. Threads may race to do so, and its final fields make that harmless. */
  private transient @Nullable RankIndex index;

  private WeightedEcdf(double[] values, double[] cumulative) {
    double total = cumulative[values.length];
    shares = new double[cumulative.length];
    for (int k = 0; k < shares.length; k++) {
      shares[k] = (total - cumulative[k]) / total;
    }
    weights = new double[values.length];
    for (int k = 0; k < weights.length; k++) {
      weights[k] = cumulative[k + 1] - cumulative[k];
    }
    this.values = values;
    this.cumulative = cumulative;
  }

  /** Values without weight are left out. */
  public static WeightedEcdf of(Tally tally, DoubleUnaryOperator weightOfValue) {
    double[] values = new double[tally.size()];
    double[] cumulative = new double[tally.size() + 1];
    int size = 0;
    for (int i = 0; i < values.length; i++) {
      double weight = weightOfValue.applyAsDouble(tally.values()[i]) * tally.mass(i);
      if (weight > 0) {
        values[size] = tally.values()[i] + 0.0;
        cumulative[size + 1] = cumulative[size] + weight;
        size++;
      }
    }
    return new WeightedEcdf(Arrays.copyOf(values, size), Arrays.copyOf(cumulative, size + 1));
  }

  /**
   * From the distribution function at some ascending values; those at which it does not rise are
   * left out.
   */
  public static WeightedEcdf ofCumulative(double[] ascending, IntToDoubleFunction atOrBelow) {
    double[] values = new double[ascending.length];
    double[] cumulative = new double[ascending.length + 1];
    int size = 0;
    for (int i = 0; i < values.length; i++) {
      double reached = atOrBelow.applyAsDouble(i);
      if (reached > cumulative[size]) {
        values[size++] = ascending[i] + 0.0;
        cumulative[size] = reached;
      }
    }
    return new WeightedEcdf(Arrays.copyOf(values, size), Arrays.copyOf(cumulative, size + 1));
  }

  /** Through a rising function; values that it rounds to one are merged. */
  WeightedEcdf map(DoubleUnaryOperator function) {
    return of(new Tally(values, new long[values.length], weights).map(function), value -> 1);
  }

  double mean(DoubleUnaryOperator function) {
    return Vectors.dot(Arrays.stream(values).map(function).toArray(), weights) / totalWeight();
  }

  public int size() {
    return values.length;
  }

  /** Ascending, and not to be changed. */
  public double[] values() {
    return values;
  }

  public double value(int rank) {
    return values[rank];
  }

  public double totalWeight() {
    return cumulative[values.length];
  }

  /** The share of the weight that lies after the smallest {@code count} values. */
  public double shareAfter(int count) {
    return shares[count];
  }

  /** The number of values that are at most the bound. */
  public int countUpTo(double bound) {
    return index().countUpTo(bound);
  }

  @Override
  public double shareAbove(double bound) {
    return shares[countUpTo(bound)];
  }

  @Override
  public double[] sharesAbove(double[] bounds, double offset, double factor) {
    return shares(bounds, offset, factor, 0, this::shareAbove);
  }

  /** Most bounds lie clear of every value and take a glance; {@code exact} settles the others. */
  private double[] shares(
      double[] bounds, double offset, double factor, double tieWidth, DoubleUnaryOperator exact) {
    RankIndex ranks = index();
    double[] above = new double[bounds.length];
    for (int from = 0; from < above.length; from += Long.SIZE) {
      int to = Math.min(above.length, from + Long.SIZE);
      long near =
          tieWidth > ranks.clearance()
              ? -1L >>> (Long.SIZE - (to - from))
              : ranks.glance(bounds, from, to, offset, factor, shares, above);
      for (; near != 0; near &= near - 1) {
        int k = to - 1 - Long.numberOfTrailingZeros(near);
        above[k] = exact.applyAsDouble(offset + factor * bounds[k]);
      }
    }
    return above;
  }

  /** The chance that a value of this exceeds {@code offset + factor * other}; a tie counts half. */
  public double chanceOfExceeding(
      WeightedEcdf other, double offset, double factor, double tieWidth) {
    double[] above =
        shares(other.values, offset, factor, tieWidth, bound -> midShareAbove(bound, tieWidth));
    return Math.min(1, Vectors.dot(above, other.weights) / other.totalWeight());
  }

  @Override
  public double midShareAbove(double bound, double tieWidth) {
    int count = countUpTo(bound + tieWidth);
    boolean tied = count > 0 && values[count - 1] >= bound - tieWidth;
    return tied ? (shares[count] + shareAbove(Math.nextDown(bound - tieWidth))) / 2 : shares[count];
  }

  private RankIndex index() {
    RankIndex known = index;
    if (known == null) {
      known = new RankIndex(values);
      index = known;
    }
    return known;
  }

  @Override
  public double quantile(double probability, QuantileRule rule) {
    if (rule == QuantileRule.PREDICTION) {
      double rank = probability * (totalWeight() + 1);
      double below = values[countToReach(Math.floor(rank)) - 1];
      return below
          + (rank - Math.floor(rank)) * (values[countToReach(Math.ceil(rank)) - 1] - below);
    }
    double target = probability * totalWeight();
    int count = countToReach(target);
    boolean exact = Math.abs(cumulative[count] - target) <= SLACK * totalWeight();
    return rule == QuantileRule.MIDPOINT && exact && count < values.length
        ? (values[count - 1] + values[count]) / 2
        : values[count - 1];
  }

  /** The fewest values that have so much weight: at least one, and at most all. */
  private int countToReach(double weight) {
    int found = Arrays.binarySearch(cumulative, 1, values.length, weight - SLACK * totalWeight());
    return found >= 0 ? found : -found - 1;
  }
}
