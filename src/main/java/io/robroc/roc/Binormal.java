package io.robroc.roc;

import io.robroc.distribution.NormalLaw;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * The summaries of a curve whose groups are both normal (Faraggi, 2003), for which {@code auc =
 * Phi((mean_D - mean_H) / sqrt(scale_H^2 + scale_D^2))}.
 */
public record Binormal(LocationScale healthy, LocationScale diseased) {
  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(12);

  /** A normal distribution has no weight that counts beyond this many scales. */
  private static final double REACH = 8.5;

  private static final int PANELS = 8;

  public double auc() {
    return above(
        (healthy.mean() - diseased.mean()) / Math.hypot(healthy.scale(), diseased.scale()));
  }

  /** See {@link RocCurve#partialAuc}. */
  public double partialAuc(PartialArea part) {
    return Math.min(1, partialArea(part) / part.extent());
  }

  double partialArea(PartialArea part) {
    double quantile =
        Math.max(-REACH, Math.min(REACH, NormalLaw.INSTANCE.quantile(1 - part.bound())));
    // P(Y_D > Y_H > c); or, for sensitivities, P(Y_H < Y_D < c), which is the same when mirrored.
    return part.byFpf()
        ? exceeds(diseased, healthy, quantile)
        : exceeds(mirrored(healthy), mirrored(diseased), -quantile);
  }

  /** See {@link RocCurve#bestThreshold}. */
  public double bestThreshold(double slope) {
    double crossing = crossing(slope);
    double gain =
        above(diseased.standardise(crossing)) - slope * above(healthy.standardise(crossing));
    return slope == 1 || gain >= Math.max(0, 1 - slope)
        ? crossing
        : slope < 1 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
  }

  /**
   * Where the ratio of the diseased density to the healthy rises through the slope; not finite if
   * it never does.
   */
  private double crossing(double slope) {
    double gap = diseased.standardise(healthy.mean());
    double ratio = healthy.scale() / diseased.scale();
    double level = Math.log(ratio / slope);
    // The root of z^2 - (gap + ratio z)^2 + 2 level = 0, in a form that holds at ratio 1.
    double root = Math.sqrt(gap * gap + 2 * (ratio * ratio - 1) * level);
    if (root == 0) {
      return healthy.mean();
    }
    return healthy.marker(
        gap <= 0
            ? (gap * gap - 2 * level) / (root - gap * ratio)
            : (gap * ratio + root) / (1 - ratio * ratio));
  }

  /** The chance that {@code upper > lower} and the lower one's error is above a bound. */
  private static double exceeds(LocationScale upper, LocationScale lower, double bound) {
    // Short of this range the upper one is surely higher, and beyond it never.
    double from = Math.max(bound, Math.min(REACH, lower.standardise(upper.marker(-REACH))));
    double to = Math.max(from, Math.min(REACH, lower.standardise(upper.marker(REACH))));
    double half = (to - from) / PANELS / 2;
    double chance = above(bound) - above(from);
    for (int panel = 0; panel < PANELS; panel++) {
      double middle = from + (2 * panel + 1) * half;
      chance +=
          half
              * RULE.integrate(
                  t -> {
                    double z = middle + half * t;
                    return above(upper.standardise(lower.marker(z)))
                        * NormalLaw.INSTANCE.density(z);
                  });
    }
    return chance;
  }

  private static LocationScale mirrored(LocationScale at) {
    return new LocationScale(-at.mean(), at.scale());
  }

  private static double above(double z) {
    return NormalLaw.INSTANCE.shareAbove(z);
  }
}
