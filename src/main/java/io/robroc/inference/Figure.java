package io.robroc.inference;

import io.robroc.procedure.Fitted;
import io.robroc.sampling.Bounds;
import java.io.Serializable;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A statistic of one of two markers, or the first's less the second's. */
public record Figure(Statistic statistic, Figure.Whose whose) implements Serializable {
  /** Which of them. */
  public enum Whose {
    FIRST,
    SECOND,
    DIFFERENCE
  }

  public static Figure of(Statistic statistic) {
    return new Figure(statistic, Whose.FIRST);
  }

  public static Figure second(Statistic statistic) {
    return new Figure(statistic, Whose.SECOND);
  }

  public static Figure difference(Statistic statistic) {
    return new Figure(statistic, Whose.DIFFERENCE);
  }

  public boolean isDifference() {
    return whose == Whose.DIFFERENCE;
  }

  int marker() {
    return whose == Whose.SECOND ? 1 : 0;
  }

  /** One of its values, from that of each marker. */
  double value(IntToDoubleFunction marker) {
    return isDifference()
        ? marker.applyAsDouble(0) - marker.applyAsDouble(1)
        : marker.applyAsDouble(marker());
  }

  double[] values(List<Estimates> markers) {
    return IntStream.range(0, markers.get(0).of(statistic).length)
        .mapToDouble(k -> value(marker -> markers.get(marker).of(statistic)[k]))
        .toArray();
  }

  /** The limits of a threshold, open where they reach markers that were not measured. */
  Bounds within(Fitted fitted, Bounds limits) {
    return statistic.range() == Statistic.Range.MARKER
        ? fitted.models().get(marker()).measured().open(limits)
        : limits;
  }
}
