package io.robroc.rows;

import java.util.BitSet;
import java.util.List;

/** Says which part of a distribution has to be known exactly. */
public interface Focus {
  Focus NONE = bins -> new BitSet();

  /** The bins that hold the middle value, or the middle two. */
  Focus MEDIAN =
      bins -> {
        long total = bins.stream().mapToLong(Bin::count).sum();
        BitSet wanted = new BitSet();
        long passed = 0;
        for (int step = -bins.size(); step < bins.size(); step++) {
          int index = step < 0 ? -step - 1 : step;
          long count = (step < 0 ? bins.get(index).negative() : bins.get(index).positive()).count();
          if (count > 0 && passed <= total / 2 && passed + count > (total - 1) / 2) {
            wanted.set(index);
          }
          passed += count;
        }
        return wanted;
      };

  /** Of bins that ascend by magnitude and hold every value, those that may matter. */
  BitSet wanted(List<Bin> bins);
}
