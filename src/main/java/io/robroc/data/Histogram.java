package io.robroc.data;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/**
 * A summary of bounded size of any number of values. Each pass splits the bins that hold too many
 * different values or that must be exact, so ties and far outliers cost no accuracy. It depends
 * neither on the order of the rows nor on how they are split.
 *
 * <p>Up to {@value #EXACT} values are kept as they are. Of more, those of one sign in a bin are
 * stood for by their midrange, and unless all are equal they are at most {@code 2^-16} of the
 * whole. That bounds the error of the distribution function everywhere.
 */
final class Histogram {
  private static final int EXACT = 1 << 19;
  private static final int PARTS = 1 << 17;

  /** Bins that hold this many values together may be listed in one pass. */
  private static final int LISTED = 1 << 15;

  private Histogram() {}

  static Tally summarise(Rows rows, Rows.Values values, ExactRegion region) {
    BinPass.Plan first =
        rows.count() <= EXACT ? BinPass.Plan.listAll() : BinPass.Plan.byLeadingBits();
    List<Bin> bins = rows.fold(() -> new BinPass(values, first)).bins();
    long target = Math.max(1, rows.count() / PARTS);
    while (true) {
      BitSet wanted = region.wanted(bins);
      List<Bin> open = new ArrayList<>();
      List<Bin> closed = new ArrayList<>();
      for (int k = 0; k < bins.size(); k++) {
        Bin bin = bins.get(k);
        (crowd(bin) > 2 * target || (wanted.get(k) && !bin.isExact()) ? open : closed).add(bin);
      }
      if (open.isEmpty()) {
        return Tally.ofMidranges(bins);
      }
      boolean few = open.stream().mapToLong(Bin::count).sum() <= LISTED;
      long least = Math.max(2, Math.min(256, LISTED / open.size()));
      BinPass.Plan plan =
          BinPass.Plan.of(
              open,
              bin -> few || bin.count() <= 16 ? 0 : (int) Math.max(least, crowd(bin) / target + 1));
      closed.addAll(rows.fold(() -> new BinPass(values, plan)).bins());
      closed.sort(Comparator.comparingDouble(Bin::least));
      bins = closed;
    }
  }

  /** The most values that one midrange would stand for, where they are not all equal. */
  private static long crowd(Bin bin) {
    return Math.max(
        bin.negative().hasWidth() ? bin.negative().count() : 0,
        bin.positive().hasWidth() ? bin.positive().count() : 0);
  }
}
