package io.robroc.inference;

import io.robroc.data.Vectors;
import java.io.Serializable;
import java.util.List;

/** A statistic of the first marker, or its difference from that of the second. */
public record Figure(Statistic statistic, boolean isDifference) implements Serializable {
  public static Figure of(Statistic statistic) {
    return new Figure(statistic, false);
  }

  public static Figure difference(Statistic statistic) {
    return new Figure(statistic, true);
  }

  /** From the estimates of each marker. */
  double[] values(List<Estimates> markers) {
    double[] first = markers.get(0).of(statistic);
    return isDifference ? Vectors.moved(first, -1, markers.get(1).of(statistic)) : first;
  }
}
