package io.robroc.data;

/** The values whose magnitudes lie in a range, with each sign apart. Zero counts as positive. */
public record Bin(Bin.Side negative, Bin.Side positive) {
  /** How many values of one sign there are, and their least and greatest magnitude. */
  public record Side(long count, double least, double greatest) {
    static final Side EMPTY = new Side(0, Double.POSITIVE_INFINITY, 0);

    boolean hasWidth() {
      return least < greatest;
    }
  }

  public long count() {
    return negative.count + positive.count;
  }

  public double least() {
    return Math.min(negative.least, positive.least);
  }

  public double greatest() {
    return Math.max(negative.greatest, positive.greatest);
  }

  boolean isExact() {
    return least() == greatest();
  }
}
