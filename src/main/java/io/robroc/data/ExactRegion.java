package io.robroc.data;

import java.util.BitSet;
import java.util.List;

/** Says which part of a distribution has to be known exactly. */
public interface ExactRegion {
  ExactRegion NONE = bins -> new BitSet();

  ExactRegion MEDIAN = quantiles(0.5);

  /** Of bins that ascend by magnitude and hold every value, those that may matter. */
  BitSet wanted(List<Bin> bins);

  /** What {@link Tally#quantile} needs for these probabilities. */
  static ExactRegion quantiles(double... probabilities) {
    return bins -> {
      long total = bins.stream().mapToLong(Bin::count).sum();
      BitSet wanted = new BitSet();
      long passed = 0;
      for (int step = -bins.size(); step < bins.size(); step++) {
        int index = step < 0 ? -step - 1 : step;
        long count = (step < 0 ? bins.get(index).negative() : bins.get(index).positive()).count();
        for (double probability : probabilities) {
          double rank = probability * (double) (total - 1);
          if (count > 0 && passed <= Math.ceil(rank) && passed + count > Math.floor(rank)) {
            wanted.set(index);
          }
        }
        passed += count;
      }
      return wanted;
    };
  }
}
