package io.robroc.roc;

import io.robroc.settings.Decimals;
import io.robroc.settings.InputException;
import io.robroc.settings.Wording;
import java.io.Serializable;

/** The part of a ROC curve with {@code fpf <= bound}, or that with {@code tpf >= bound}. */
public record PartialArea(boolean byFpf, double bound) implements Serializable {

  /** Reads {@code fpf:0.2} or {@code tpf:0.8}. */
  public static PartialArea parse(String text) {
    boolean byFpf = text.startsWith("fpf:");
    if (byFpf || text.startsWith("tpf:")) {
      double bound = Decimals.parse(text.substring(4)).orElse(Double.NaN);
      PartialArea part = new PartialArea(byFpf, bound);
      if (part.extent() > 0 && part.extent() <= 1) {
        return part;
      }
    }
    throw InputException.usage(
        Wording.quote(text)
            + " is not a part of the curve. Use fpf:U or tpf:U with U between 0 and 1, as in"
            + " fpf:0.2.");
  }

  /** The area that a perfect marker has here. */
  public double extent() {
    return byFpf ? bound : 1 - bound;
  }

  /** The area under a whole walk, divided by the {@link #extent}. */
  double along(Segments segments) {
    double area = 0;
    while (segments.advance()) {
      area += under(segments.fpfBefore(), segments.tpfBefore(), segments.fpf(), segments.tpf());
    }
    return Math.min(1, area / extent());
  }

  /** That under one falling segment. */
  public double under(double fpfBefore, double tpfBefore, double fpf, double tpf) {
    double rise = tpfBefore - tpf;
    if (byFpf) {
      double width = Math.min(bound, fpfBefore) - fpf;
      return width <= 0 ? 0 : width * (tpf + rise * width / (fpfBefore - fpf) / 2);
    }
    double top = tpfBefore - bound;
    if (top <= 0) {
      return 0;
    }
    // Above the bound lies a trapezium, or a triangle where the segment crosses it.
    return (fpfBefore - fpf) * (top >= rise ? top - rise / 2 : top * top / rise / 2);
  }
}
